import type { LoggerService } from '@nestjs/common';
import type { Platform } from '@waferline/platform';

/** Sends Nest's warnings and errors to the log. Its other messages only list the routes and modules. */
export function nestLog({ log }: Platform): LoggerService {
  const at =
    (level: 'warn' | 'error' | 'fatal') =>
    (message: unknown, ...more: unknown[]): void => {
      const err = [message, ...more].find((part) => part instanceof Error);
      // Nest names the source last.
      const source = more.at(-1);
      log[level](
        { err, source: typeof source === 'string' ? source : undefined },
        typeof message === 'string' ? message : 'Nest reports a fault',
      );
    };
  return { log: () => undefined, warn: at('warn'), error: at('error'), fatal: at('fatal') };
}
