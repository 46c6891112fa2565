import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeProcess } from '../measure.mjs';

const CAPACITANCES = ['cbe0', 'cbc0', 'ccs0'];

/** The first Python that has scikit-rf: $PYTHON, the one on the path, or the system's. */
export function findPeers() {
  const ask = 'import skrf, numpy; print(skrf.__version__, numpy.__version__)';
  for (const python of process.env.PYTHON ? [process.env.PYTHON] : ['python3', '/usr/bin/python3']) {
    const { status, stdout } = spawnSync(python, ['-c', ask], { encoding: 'utf8' });
    if (status !== 0) continue;
    const [skrf, numpy] = stdout.trim().split('\n').at(-1).split(' ');
    const peer = (name, script) => ({
      name,
      run: (lot, out) => timeProcess(python, [join(import.meta.dirname, 'peers', script), lot, out]),
    });
    return {
      skrf: peer(`scikit-rf ${skrf}`, 'with_scikit_rf.py'),
      numpy: peer(`numpy ${numpy}`, 'with_numpy.py'),
    };
  }
  console.error(
    "The peers need scikit-rf, such as Debian's python3-scikit-rf. PYTHON names the Python that has it.",
  );
  process.exit(2);
}

const rowsOf = (file) =>
  readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));

/** Capacitances by "wafer,x,y,device,parameter". */
export const peerAnswers = (file) =>
  new Map(
    rowsOf(file).flatMap((row) =>
      CAPACITANCES.map((name, i) => [[...row.slice(0, 4), name].join(), Number(row[4 + i])]),
    ),
  );

export const ownAnswers = (file) =>
  new Map(
    rowsOf(file)
      .filter((row) => CAPACITANCES.includes(row[6]))
      .map((row) => [[...row.slice(1, 5), row[6]].join(), Number(row[7])]),
  );

/** The largest relative difference. It throws beyond `limit`, or where a value is missing on either side. */
export function checkAgreement(name, ours, theirs, limit) {
  let worst = ours.size === theirs.size && ours.size > 0 ? 0 : NaN;
  for (const [key, value] of theirs) worst = Math.max(worst, Math.abs(ours.get(key) / value - 1));
  if (!(worst <= limit))
    throw new Error(`Of ${ours.size} values, some differ from ${name}'s ${theirs.size} by ${worst}`);
  return worst;
}
