import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { SetupError } from './setup-error';

/**
 * Reads the variables that a schema names. An empty one counts as unset, and NAME_FILE may name a file that holds the
 * value. No error quotes a value, since it may be a secret.
 */
export function readSettings<Schema extends z.ZodObject>(
  schema: Schema,
  env: NodeJS.ProcessEnv,
): z.output<Schema> {
  const given = Object.fromEntries(Object.keys(schema.shape).map((name) => [name, valueOf(env, name)]));
  const { data, error } = schema.safeParse(given);
  if (!error) return data;
  const faults = error.issues.map(({ path: [name], code, message }) => {
    if (name === undefined) return message;
    const isUnset = code !== 'custom' && given[String(name)] === undefined;
    return `${String(name)}${isUnset ? ' is not set' : `: ${message}`}`;
  });
  throw new SetupError(faults.join('; '));
}

function valueOf(env: NodeJS.ProcessEnv, name: string): string | undefined {
  const file = env[`${name}_FILE`];
  if (env[name] || !file) return env[name] || undefined;
  try {
    return readFileSync(file, 'utf8').trimEnd() || undefined;
  } catch (cause) {
    throw new SetupError(`${name}_FILE: ${(cause as Error).message}`, { cause });
  }
}

const address = (protocol: RegExp, example: string): z.ZodURL =>
  z.url({ protocol, error: `it should look like ${example}` });

const databaseUrl = address(/^postgres(ql)?$/, 'postgresql://user:password@host/database');

/** For the commands that bring up a database of their own unless one is named. */
export const databaseSettings = z.object({
  DATABASE_URL: databaseUrl.optional(),
  DATABASE_OWNER_URL: databaseUrl.optional(),
});

export const storeSettings = z.object({
  WAFERLINE_OBJECTS_DIR: z.string().optional(),
  S3_ENDPOINT: address(/^https?$/, 'https://host:9000')
    .refine((url) => !URL.canParse(url) || new URL(url).pathname === '/', 'it takes no path; set S3_BUCKET')
    .optional(),
  S3_ACCESS_KEY: z.string().optional(),
  S3_SECRET_KEY: z.string().optional(),
  S3_BUCKET: z
    .string()
    .regex(
      /^[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]$/,
      'it takes 3 to 63 lower-case letters, digits, dots and hyphens',
    )
    .default('waferline'),
  S3_REGION: z.string().optional(),
});

export const serviceSettings = storeSettings.extend({
  DATABASE_URL: databaseUrl,
  REDIS_URL: address(/^rediss?$/, 'redis://:password@host:6379/0').optional(),
  WAFERLINE_HOST: z.string().default('127.0.0.1'),
  WAFERLINE_PORT: z.coerce.number().int().min(0).max(65_535).default(0),
  WAFERLINE_QUEUES: z.string().optional(),
  WAFERLINE_NGSPICE: z.string().optional(),
  WAFERLINE_SIMULATION_SECONDS: z.coerce.number().positive().max(86_400).optional(),
  WAFERLINE_LOG_LEVEL: z.enum(['silent', 'fatal', 'error', 'warn', 'info', 'debug', 'trace']).default('warn'),
});
