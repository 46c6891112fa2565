import { RELEASE_STATES } from '@waferline/analysis';
import { found, type Transaction } from '@waferline/platform';
import { z } from 'zod';
import { prose, text } from '../http/shapes';
import { serial } from '../libraries/libraries.service';
import { newProject } from '../projects/projects.service';

/** A release, by its project's slug and its name. */
export interface ReleaseAddress {
  project: string;
  name: string;
}

export async function projectOf(tx: Transaction, slug: string): Promise<{ id: string; slug: string }> {
  const select = { id: true, slug: true };
  return found(await tx.project.findFirst({ where: { slug: text.parse(slug) }, select }), `project ${slug}`);
}

/** Bodies are strict: a misspelt `round` or `lots` would otherwise drop its safeguard unseen. */
export const named = z.strictObject({ name: newProject.shape.slug });

const remark = prose(10_000).trim();
const required = remark.min(1, 'must not be empty');
const check = text.describe("The check's id.");

export const newRelease = named.extend({
  library: text,
  version: serial.optional().describe('The latest by default.'),
  section: text.optional().describe('By default what lies outside the sections, or else the only one.'),
  lots: z
    .array(text)
    .min(1, 'must name a lot, or be left out')
    .max(1000)
    .optional()
    .describe('All by default.'),
  rules: text.optional().describe('The name of a rule set, whose latest version is used.'),
  previous: text.optional().describe("By default the library's latest release, or else the project's."),
  note: remark.optional(),
  draft: z.boolean().optional().describe('Do not run the checks yet.'),
});

export const releaseFilter = z.object({ state: z.enum(RELEASE_STATES), library: text }).partial();

const seen = z.strictObject({
  round: serial.optional().describe('The one that the user saw; any other is a conflict.'),
  fingerprint: text.optional().describe('Likewise.'),
});

export const approval = seen.extend({ note: remark.optional() });
export const rejection = seen.extend({ reason: required });
export const waiver = rejection.extend({ check });
export const revocation = seen.extend({ check });
export const withdrawal = z.strictObject({ reason: required });
export const comment = z.strictObject({ text: required, check: check.optional() });
export const flagReview = z.strictObject({
  flags: z
    .array(z.object({ code: text, digest: text }))
    .min(1, 'must list a flag')
    .max(1000),
  note: required,
});

export const junitOptions = z.object({
  strict: z.stringbool().optional().describe('A warning is a failure too.'),
});
export const bundleOptions = z.object({
  raw: z.stringbool().optional().describe('With the raw measurement files.'),
});

export const ruleSetText = z.strictObject({ text: prose(200_000).describe('YAML.') });
export const ruleSetEdit = ruleSetText.extend({
  basedOn: z.int().min(0).optional().describe('The version that was edited, or 0 for a new name.'),
});
export const ruleSetVersion = z.object({
  version: z.coerce.number().int().min(0).optional().describe('The latest by default.'),
});
