export const TASK_KINDS = [
  'read',
  'catalogue',
  'analyse',
  'statistics',
  'verify',
  'extract',
  'check',
  'reproduce',
] as const;
export type TaskKind = (typeof TASK_KINDS)[number];
