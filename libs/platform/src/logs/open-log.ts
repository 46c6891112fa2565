import { hostname } from 'node:os';
import { destination, pino, stdTimeFunctions, type DestinationStream, type Logger } from 'pino';
import { readSettings, serviceSettings } from '../configuration';
import { isError, Redaction } from './redaction';
import { Repeats } from './repeats';

const WARN = 40;

/** A line of JSON for each event. Whatever it is handed, it writes no secret, and no flood of one warning. */
export function openLog(
  env: NodeJS.ProcessEnv,
  service: string,
  stream: DestinationStream = destination(2),
): Logger {
  const { WAFERLINE_LOG_LEVEL } = readSettings(serviceSettings.pick({ WAFERLINE_LOG_LEVEL: true }), env);
  const [redaction, repeats] = [new Redaction(env), new Repeats()];
  return pino(
    {
      level: WAFERLINE_LOG_LEVEL,
      base: { service, pid: process.pid, hostname: hostname() },
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      // Pino's own would undo the redaction's choice of fields.
      serializers: { err: (err: unknown) => err },
      hooks: {
        logMethod([first, second], method, level) {
          const [given, text] = typeof first === 'string' ? [{}, first] : [first, second ?? ''];
          const fields = redaction.value(isError(given) ? { err: given } : given) as {
            err?: { message?: string };
          };
          const message = redaction.text(text);
          const write = (repeated?: number): void => method.call(this, { ...fields, repeated }, message);
          if (level === WARN) repeats.pass(`${message} ${fields.err?.message}`, write);
          else write();
        },
      },
    },
    stream,
  );
}

/** Sends to the log what Node, BullMQ and Apollo write to the console's error stream. Returns the way to end that. */
export function captureConsole(log: Logger): () => void {
  const { warn, error } = console;
  console.warn = console.error = (...parts: unknown[]): void =>
    log.warn({ err: parts.find(isError) }, parts.filter((part) => typeof part !== 'object').join(' '));
  return () => Object.assign(console, { warn, error });
}
