import { spawn, type ChildProcess } from 'node:child_process';
import { MEMORY_LIMIT, type Output, type Runner } from './runner';

/** Of the pinned eecircuit-engine. A test holds it to what the engine says. */
export const WASM_VERSION = '45.2';

const WASM_PAGE = 65_536;

/**
 * The engine never answers after an error, so it is taken to have failed once it has been idle for a while. It sees no
 * file but those that it carries.
 */
const CHILD = `
  import { Simulation } from 'eecircuit-engine';
  const engine = new Simulation();
  const answer = (hasFailed) =>
    process.send({ stdout: engine.getInfo(), stderr: engine.getError().join('\\n'), hasFailed });
  console.info = console.error = () => {};
  process.on('uncaughtException', () => answer(true));
  process.on('disconnect', () => process.exit());
  process.on('message', async (deck) => {
    await engine.start();
    engine.setNetList(deck);
    let [printed, quiet] = [0, 0];
    const watch = setInterval(() => {
      quiet = engine.getInfo().length === printed ? quiet + 1 : 0;
      printed = engine.getInfo().length;
      if (quiet === 10) answer(true);
    }, 100);
    await engine.runSim();
    clearInterval(watch);
    answer(false);
  });
`;

/** ngspice in WebAssembly. Loading it takes a second, so a process serves one deck after another until `close`. */
export class WasmRunner implements Runner {
  readonly kind = 'ngspice-wasm';
  readonly version = WASM_VERSION;
  private readonly idle: ChildProcess[] = [];
  private isClosed = false;

  run(deck: string, signal: AbortSignal): Promise<Output> {
    signal.throwIfAborted();
    const child = this.idle.pop() ?? start();
    return new Promise((resolve, reject) => {
      const finish = (isReusable: boolean): void => {
        signal.removeEventListener('abort', abort);
        child.off('message', answered).off('exit', died).off('error', died);
        if (isReusable && !this.isClosed) this.idle.push(child);
        else child.kill('SIGKILL');
      };
      const abort = (): void => {
        finish(false);
        reject(signal.reason);
      };
      const answered = (output: Output): void => {
        finish(!output.hasFailed);
        resolve(output);
      };
      const died = (): void =>
        answered({ stdout: '', stderr: 'Error: it ran out of memory, or could not start', hasFailed: true });
      signal.addEventListener('abort', abort);
      child.on('message', answered).on('exit', died).on('error', died);
      child.send(deck);
    });
  }

  close(): void {
    this.isClosed = true;
    for (const child of this.idle.splice(0)) child.kill('SIGKILL');
  }
}

function start(): ChildProcess {
  const limits = [`--wasm-max-mem-pages=${MEMORY_LIMIT / WASM_PAGE}`, '--max-old-space-size=512'];
  // The folder is where the package is found from.
  return spawn(process.execPath, [...limits, '--input-type=module', '--eval', CHILD], {
    cwd: __dirname,
    env: {},
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  }).on('error', () => undefined);
}
