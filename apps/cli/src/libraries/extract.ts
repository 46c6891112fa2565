import { isUnusable, STEP_IDS } from '@waferline/analysis';
import type { ExtractionRequest, LibraryClient } from '../client/library-client';
import { CommandError } from '../command-error';
import { describePlace, describeStatuses } from '../models/describe-extraction';
import { describeVerification } from '../models/describe-verification';
import { printProblems } from '../output/problems';
import { Progress } from '../output/progress';
import { line } from './describe';

export interface ExtractFlags extends Omit<ExtractionRequest, 'name' | 'fixed' | 'ranges'> {
  project: string;
  fix?: Record<string, number>;
  range?: Record<string, number[]>;
  /** Parameters and steps. */
  release?: string[];
  wait?: boolean;
}

export async function extract(
  client: LibraryClient,
  name: string,
  { project, fix, range, release = [], wait, ...request }: ExtractFlags,
): Promise<number> {
  const released = (areSteps: boolean): Record<string, null> =>
    Object.fromEntries(release.filter((key) => isStep(key) === areSteps).map((key) => [key, null]));
  const started = await client.extract({
    ...request,
    name,
    fixed: { ...released(false), ...fix },
    ranges: { ...released(true), ...range },
  });
  const { number } = started;
  console.log(`Extraction ${number} of ${name}: ${started.state}.`);
  if (!wait) return 0;

  const bar = new Progress();
  const { step, failure, steps, changed, version } = await client.ended('extractions', started, (status) => {
    bar.update(describePlace(status.steps, status.step) ?? status.state, status.progress);
  });
  bar.finish();
  if (failure) throw new CommandError(step ? `step ${step}: ${failure}` : failure);

  const { parameters, verification, prediction, steps: outcomes } = await client.process(number);
  printProblems(verification.problems);
  const stopped = outcomes.filter(({ status }) => status === 'not-converged');
  for (const { id, notes } of stopped)
    console.error(line(`warning: step ${id} did not converge. ${notes.join(' ')}`));
  for (const note of outcomes.find(({ id, status }) => id === 'generation' && status === 'done')?.notes ?? [])
    console.error(line(`warning: ${note}`));
  if (changed.length > 0)
    console.error(
      `warning: extraction ${number} is stale: the ${changed.join(' and ')} changed while it ran`,
    );
  const kept = steps.filter((one) => one.kept).map(({ id }) => id);
  console.log(describeVerification(verification));
  if (kept.length > 0) console.log(`Steps not run again: ${kept.join(', ')}.`);
  console.log(describeStatuses(parameters));
  if (version !== null)
    console.log(
      `Version ${version} of ${name}. To verify it: waferline library verify ${name} --project ${project} --version ${version} --section ${prediction.corners[0].name} --wait`,
    );
  const hasErrors = verification.problems.some(({ severity }) => severity === 'error');
  return hasErrors || isUnusable(verification) ? 1 : 0;
}

const isStep = (key: string): boolean => STEP_IDS.some((id) => id === key);
