// Stands in for a long computation: given a path on standard input, the event loop stops until that file appears.
const { existsSync, writeSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

if (isMainThread)
  process.stdin.on('data', (file) => {
    writeSync(1, 'blocked\n');
    while (!existsSync(String(file))) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  });
