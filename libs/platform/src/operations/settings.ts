import { z } from 'zod';

const seconds = z.coerce.number().min(0).max(86_400);

export const operationsSettings = z.object({
  WAFERLINE_OPS_PORT: z.coerce.number().int().min(0).max(65_535).optional(),
  /** Not WAFERLINE_HOST, so that to publish the gateway is not to publish its metrics. */
  WAFERLINE_OPS_HOST: z.string().default('127.0.0.1'),
  WAFERLINE_DRAIN_DELAY_SECONDS: seconds.default(0),
  WAFERLINE_DRAIN_SECONDS: seconds.default(10),
  WAFERLINE_STALL_SECONDS: seconds.optional(),
});

export type OperationsSettings = z.output<typeof operationsSettings>;
