import { z } from 'zod';
import { readYaml, type YamlFile } from '../../campaign/read-yaml';
import type { Check } from '../checks/check';
import { CHECKS } from '../checks/registry';
import type { CheckGroup } from '../outcome';
import { DEFAULT_RULES } from './default-rules';
import { statedRange, type StatedRange } from './range';

export const SEVERITIES = ['block', 'warn', 'off'] as const;

export interface Rule {
  id: string;
  kind: string;
  group: CheckGroup;
  title: string;
  severity: (typeof SEVERITIES)[number];
  /** It is broken if it has nothing to judge. */
  required: boolean;
  /** With their defaults, in SI units and fractions. */
  options: Record<string, unknown>;
}

export interface RuleSet {
  approvers: number;
  range: StatedRange;
  rules: Rule[];
}

const MOST_RULES = 100;
const LONGEST_TEXT = 100_000;

const frame = z.strictObject({
  version: z.literal(1, { error: 'must be 1, which is all that this Waferline reads' }).default(1),
  approvers: z.int({ error: 'must be a whole number from 1 to 20' }).min(1).max(20).default(1),
  range: statedRange.prefault({}),
  rules: z
    .record(
      z.string().regex(/^[a-z0-9][\w.-]{0,59}$/i),
      z
        .record(z.string(), z.unknown(), { error: 'must hold its settings, as in {severity: block}' })
        .nullable(),
      { error: 'must list rules by name, in letters, digits and dashes' },
    )
    .refine((rules) => Object.keys(rules).length <= MOST_RULES, `holds at most ${MOST_RULES}`)
    .nullish(),
});

const common = z.object({
  check: z.string().optional(),
  title: z.string({ error: 'must be a short text' }).min(1).max(200).optional(),
  severity: z.enum(SEVERITIES, { error: `must be ${SEVERITIES.join(', ')}` }).default('warn'),
  required: z.boolean({ error: 'must be true or false' }).default(false),
});

/** An unknown key is refused: a misspelt one would otherwise give way to its default unnoticed. */
function parsed<Schema extends z.ZodObject>(
  schema: Schema,
  value: unknown,
  { errorAt }: YamlFile,
  above: readonly string[],
): z.output<Schema> {
  const { success, data, error } = schema.safeParse(value);
  if (success) return data;
  const issue = error.issues.find(({ code }) => code === 'unrecognized_keys') ?? error.issues[0];
  const isUnknown = issue.code === 'unrecognized_keys';
  const path = [...above, ...issue.path, ...(isUnknown ? issue.keys.slice(0, 1) : [])];
  const named = path.filter((part) => typeof part === 'string').join('.');
  const known =
    issue.path.length === 0
      ? `they are ${Object.keys(schema.shape).join(', ')}`
      : `its parent ${issue.message}`;
  throw errorAt(path, `${named} ${isUnknown ? `is not a setting; ${known}` : issue.message}`);
}

function ruleOf(id: string, stated: Record<string, unknown>, yaml: YamlFile): Rule {
  const kind = stated.check ?? ('assert' in stated ? 'expression' : id);
  const check = CHECKS.find((one) => one.kind === kind);
  if (!check)
    throw yaml.errorAt(
      ['rules', id, 'check'],
      `rules.${id} ${stated.check === undefined ? 'is no default rule, so it needs check:' : 'must have as its check'} one of ${CHECKS.map((one) => one.kind).join(', ')}`,
    );
  const all = parsed(z.strictObject({ ...common.shape, ...check.options.shape }), stated, yaml, [
    'rules',
    id,
  ]);
  const { title, severity, required } = common.parse(stated);
  const options = Object.fromEntries(Object.entries(all).filter(([key]) => !(key in common.shape)));
  const ownTitle = id === check.kind ? check.title : id;
  return { id, kind: check.kind, group: check.group, title: title ?? ownTitle, severity, required, options };
}

const entriesOf = (yaml: YamlFile): z.output<typeof frame> => parsed(frame, yaml.document, yaml, []);

/** The text changes and adds to the default rules. Throws an InputError with the line and the cause. */
export function readRuleSet(text: string, file: string): RuleSet {
  const yaml = readYaml(text.slice(0, LONGEST_TEXT), file, ['title', 'setup', 'model', 'section']);
  if (text.length > LONGEST_TEXT) throw yaml.errorAt([], `is longer than ${LONGEST_TEXT} characters`);
  const { approvers, range, rules: stated } = entriesOf(yaml);
  const defaults = new Map(Object.entries(entriesOf(readYaml(DEFAULT_RULES.text, file, [])).rules ?? {}));
  const own = new Map(Object.entries(stated ?? {}));
  const rules = [...new Set([...defaults.keys(), ...own.keys()])].map((id) => {
    const [base, changes] = [defaults.get(id), own.get(id)];
    const kind = base?.check ?? id;
    if (base && (changes?.check ?? kind) !== kind)
      throw yaml.errorAt(
        ['rules', id, 'check'],
        `rules.${id} is a default rule, whose check is ${kind}; give yours another name`,
      );
    return ruleOf(id, { ...base, ...changes }, yaml);
  });
  return { approvers, range, rules };
}

export interface CheckDescription extends Pick<Check, 'kind' | 'group' | 'title' | 'description'> {
  severity: Rule['severity'];
  /** The default rule set has a rule of this name. */
  isDefault: boolean;
  /** A JSON schema of them as they are written. */
  options: z.core.JSONSchema.BaseSchema;
}

/** The kinds of check, as the APIs and the dashboard's form show them. */
export function describeChecks(): CheckDescription[] {
  const { rules } = readRuleSet('', DEFAULT_RULES.name);
  return CHECKS.map(({ kind, group, title, description, options }) => {
    const rule = rules.find(({ id }) => id === kind);
    return {
      ...{ kind, group, title, description },
      severity: rule?.severity ?? 'warn',
      isDefault: rule !== undefined,
      options: z.toJSONSchema(options, { io: 'input' }),
    };
  });
}
