// Preloaded into every Node process but npm's own: a connection to any other host than localhost is noted and refused.
const { appendFileSync } = require('node:fs');
const { Socket } = require('node:net');

const notes = process.env.WAFERLINE_TEST_REFUSALS;
const isNpm = /[\\/]npm(-cli\.js)?$/.test(process.argv[1] ?? '');
const { connect } = Socket.prototype;

if (!isNpm) {
  // A proxy on this machine would carry a download past the check.
  for (const name of Object.keys(process.env))
    if (/^(https?|all)_proxy$/i.test(name)) delete process.env[name];
  Socket.prototype.connect = function (...args) {
    const [first, second] = args.flat();
    const host =
      (typeof first === 'object' ? first.host : typeof second === 'string' && second) || 'localhost';
    if (/^(localhost|127\.0\.0\.1|::1)$/.test(host)) return connect.apply(this, args);
    appendFileSync(notes, `${process.argv[1]} asked for ${host}\n`);
    process.nextTick(() => this.destroy(new Error(`${host} may not be asked`)));
    return this;
  };
}
