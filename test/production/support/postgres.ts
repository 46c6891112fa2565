import { readFileSync } from 'node:fs';
import { openEmbeddedDatabase } from '@waferline/platform';
import { layoutOf } from '../../../libs/platform/src/embedded/layout';
import { runningServer } from '../../../libs/platform/src/embedded/server-process';
import { temporaryFolder } from '../../support/cli';
import { eventually } from '../../support/waiting';

/** A server that the services know only by its URLs. It comes back by itself, through crash recovery, when it is killed. */
export async function startPostgres() {
  const dataDir = temporaryFolder();
  const server = await openEmbeddedDatabase(dataDir, { exclusive: true });
  return {
    ...server,
    dataDir,
    async kill() {
      const { pid } = await eventually(() => ({ pid: runningServer(layoutOf(dataDir)).pid }));
      // Stopped first, so that it starts no backend while they are listed.
      process.kill(pid, 'SIGSTOP');
      const backends = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').trim().split(' ');
      for (const each of [...backends, pid]) process.kill(Number(each), 'SIGKILL');
    },
  };
}
