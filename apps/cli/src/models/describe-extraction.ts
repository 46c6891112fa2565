import { PARAMETER_STATUSES, type Extraction } from '@waferline/analysis';

/** A progress label. Undefined while no step runs. */
export function describePlace(
  steps: readonly { id: string; title: string }[],
  id: string | null,
): string | undefined {
  const at = steps.findIndex((step) => step.id === id);
  return at < 0 ? undefined : `step ${at + 1} of ${steps.length}, ${steps[at].title.toLowerCase()}:`;
}

export function describeStatuses(parameters: Extraction['parameters']): string {
  const counts = PARAMETER_STATUSES.map((status) => {
    const { length } = Object.values(parameters).filter((one) => one.status === status);
    return `${length} ${status === 'user' ? 'set by you' : status}`;
  });
  return `Parameters: ${counts.join(', ')}.`;
}
