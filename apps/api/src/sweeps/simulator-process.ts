import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { ModelAnswer, ModelMapping, ModelQuestion, Problem } from '@waferline/analysis';
import { InputError } from '@waferline/formats';
import { Platform } from '@waferline/platform';
import type { SimulatorOptions } from '@waferline/spice';

/** Somebody waits for the answer, so the limit is shorter than a verification's. */
const MOST_SECONDS = 45;
/** For starting and reading the library, beyond the simulator's own limit. */
const GRACE_SECONDS = 10;
const IDLE_SECONDS = 30;
const HEAP_MIB = 768;

export interface SimulationJob {
  /** Equal for jobs that differ in their question only. */
  key: string;
  files: Map<string, Uint8Array>;
  entry: string;
  section?: string;
  options: Omit<SimulatorOptions, 'cache'> & ModelMapping;
  question: ModelQuestion;
}

export type SimulationReply = { answer: ModelAnswer } | { problem: Problem };

const settled = (promise: Promise<unknown>): Promise<unknown> => promise.catch(() => undefined);

/** Keeps users' libraries out of the gateway's process. It runs one job at a time, and tenants take turns. */
@Injectable()
export class SimulatorProcess implements OnModuleDestroy {
  private child?: ChildProcess;
  private idleTimer?: NodeJS.Timeout;
  private last: Promise<unknown> = Promise.resolve();
  private readonly lastOfTenant = new Map<string, Promise<unknown>>();

  constructor(private readonly platform: Platform) {}

  /** The job is loaded when its turn comes. A fault of the library, and a limit that it breaks, is an InputError. */
  simulate(tenantId: string, load: () => Promise<SimulationJob>): Promise<ModelAnswer> {
    const answer = (this.lastOfTenant.get(tenantId) ?? Promise.resolve()).then(() => {
      const turn = this.last.then(async () => this.run(await load()));
      this.last = settled(turn);
      return turn;
    });
    this.lastOfTenant.set(
      tenantId,
      settled(answer).then(() => undefined),
    );
    return answer;
  }

  onModuleDestroy(): void {
    this.stop();
  }

  private async run(job: SimulationJob): Promise<ModelAnswer> {
    const { WAFERLINE_NGSPICE: ngspice, WAFERLINE_SIMULATION_SECONDS: seconds = Infinity } =
      this.platform.config;
    const timeLimit = Math.min(seconds, MOST_SECONDS);
    clearTimeout(this.idleTimer);
    const child = this.child?.connected ? this.child : this.start();
    const reply = await new Promise<SimulationReply>((resolve) => {
      const finish = (outcome: SimulationReply): void => {
        clearTimeout(deadline);
        child.off('message', finish).off('exit', died).off('error', died);
        resolve(outcome);
      };
      const fail = (message: string): void => {
        this.stop();
        finish({ problem: { severity: 'error', file: job.entry, message } });
      };
      const died = (): void => fail('the simulator ran out of memory, or failed');
      const deadline = setTimeout(
        () => fail(`simulating it took over ${timeLimit} s, and was stopped`),
        1000 * (timeLimit + GRACE_SECONDS),
      );
      child.on('message', finish).on('exit', died).on('error', died);
      child.send({ ...job, options: { ...job.options, ngspice, timeLimit } });
    });
    this.idleTimer = setTimeout(() => this.stop(), 1000 * IDLE_SECONDS).unref();
    if ('answer' in reply) return reply.answer;
    throw new InputError(reply.problem.file, reply.problem.line, reply.problem.message);
  }

  private start(): ChildProcess {
    this.stop();
    const { PATH, TMPDIR } = process.env;
    this.child = fork(join(__dirname, 'simulator.js'), {
      env: { PATH, TMPDIR },
      execArgv: [`--max-old-space-size=${HEAP_MIB}`],
      serialization: 'advanced',
      detached: true,
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    }).on('error', (err) => this.platform.log.warn({ err }, "The simulator's process failed"));
    return this.child;
  }

  /** With its group, so that no ngspice outlives it. */
  private stop(): void {
    const { child } = this;
    this.child = undefined;
    if (child?.pid === undefined) return;
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch {
      // The group has ended, or the system has none.
      child.kill('SIGKILL');
    }
  }
}
