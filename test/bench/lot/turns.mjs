// One tenant's wafers, alone and beside another's huge upload. docs/operations.md has the figures.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FILES_A_WAFER, writeColdLot } from './cold-lot.mjs';
import { median, tenantOf, withServer } from './servers.mjs';

const HUGE_WAFERS = 100;
const SMALL_WAFERS = 30;
const RUNS_ALONE = 4;

const scratch = mkdtempSync(join(tmpdir(), 'waferline-bench-'));
function write(name, wafers) {
  writeColdLot(join(scratch, name), wafers);
  return join(scratch, name);
}
const summary = (runs) => ({
  runs: runs.length,
  'median seconds': median(runs).seconds,
  'worst seconds': Math.max(...runs.map(({ seconds }) => seconds)),
});

try {
  const huge = write(
    'huge',
    Array.from({ length: HUGE_WAFERS }, (_, i) => i + 1),
  );
  const wafers = Array.from({ length: SMALL_WAFERS }, (_, i) => write(`wafer-${i}`, [i + 1]));
  await withServer([], async (small, server) => {
    const big = await tenantOf(server, 'big');
    const [alone, beside] = [[], []];
    while (alone.length < RUNS_ALONE) alone.push(await small.upload(wafers.pop()));
    let isOver = false;
    const uploading = big.upload(huge).finally(() => (isOver = true));
    while (!isOver && wafers.length > 0) beside.push(await small.upload(wafers.pop()));
    console.table({
      [`${FILES_A_WAFER} files, alone`]: summary(alone),
      [`${FILES_A_WAFER} files, beside the next`]: summary(beside),
      [`${HUGE_WAFERS * FILES_A_WAFER} files`]: summary([await uploading]),
    });
  });
} finally {
  rmSync(scratch, { recursive: true });
}
