import { pruneSimulations } from '@waferline/catalogue';
import type { Platform } from '@waferline/platform';

export const simulatorSettings = ({ config }: Platform): { ngspice?: string; timeLimit?: number } => ({
  ngspice: config.WAFERLINE_NGSPICE,
  timeLimit: config.WAFERLINE_SIMULATION_SECONDS,
});

/** A failure to prune must not cost a job its outcome. */
export const trimSimulations = (platform: Platform, tenantId: string): Promise<void> =>
  pruneSimulations(platform, tenantId).catch((err: unknown) =>
    platform.log.warn({ err }, "ngspice's kept output was not pruned"),
  );
