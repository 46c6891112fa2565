import { readFiles } from '@waferline/catalogue';
import { runService, runTasks } from '@waferline/platform';
import { checkRelease } from './check-release';
import { reproduceRound } from './reproduce-round';
import { runExtraction } from './run-extraction';
import { updateWafer } from './update-wafer';
import { updateStatistics } from './update-statistics';
import { verifyLibrary } from './verify-library';

const HANDLERS = {
  read: readFiles,
  analyse: updateWafer,
  statistics: updateStatistics,
  verify: verifyLibrary,
  extract: runExtraction,
  check: checkRelease,
  reproduce: reproduceRound,
};

void runService('worker', (platform) => {
  const queues = platform.config.WAFERLINE_QUEUES?.split(',') ?? Object.keys(HANDLERS);
  const handlers = Object.entries(HANDLERS).filter(([queue]) => queues.includes(queue));
  if (handlers.length !== queues.length)
    throw new Error(`WAFERLINE_QUEUES takes ${Object.keys(HANDLERS).join(', ')}`);
  return { stop: runTasks(platform, Object.fromEntries(handlers)) };
});
