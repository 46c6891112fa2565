import { decodeText, type InputError } from '@waferline/formats';
import { Document, isScalar, visit } from 'yaml';
import { z } from 'zod';
import { calibrationSetting } from '../calibration/settings';
import { recipeOptions } from '../extraction/recipe';
import { NAME_FIELDS } from '../identity/claims';
import { QUANTITIES } from '../methods/quantities';
import { compileQuantities, type Quantities } from '../methods/quantities/definitions';
import { ExpressionError } from '../methods/quantities/expression';
import { METHODS } from '../methods/registry';
import { statisticsSettings } from '../statistics/settings';
import { verificationOptions } from '../verification/settings';
import { importSettings } from './import-settings';
import { readYaml } from './read-yaml';

export const SETTINGS_FILE = 'campaign.yaml';

/** campaign.yaml as the user wrote it, units and all. This is what a project stores. */
export type SettingsDocument = Record<string, unknown>;

const methodIds = METHODS.map(({ id }) => id);

const methodList = (ids: string[]): z.ZodType<string[]> =>
  z
    .array(z.enum(ids, { error: `must list methods from ${ids.join(', ')}` }), {
      error: 'must be a list in brackets',
    })
    .default([]);

const campaignOptions = importSettings.extend({
  ...statisticsSettings.shape,
  methods: methodList(['all', ...methodIds]),
  skip_methods: methodList(methodIds),
  calibration: calibrationSetting.optional(),
  extraction: recipeOptions.optional(),
  interpolate_dummies: z.boolean({ error: 'must be true or false' }).default(false),
});

const schema = z.object(
  Object.assign(
    {},
    campaignOptions.shape,
    verificationOptions.shape,
    ...METHODS.map(({ options }) => options.shape),
  ),
);

/** Settings with their defaults filled in, in SI units. */
export interface Settings extends z.output<typeof campaignOptions> {
  /** By method id. */
  methodOptions: Record<string, Record<string, unknown>>;
}

export function resolveSettings(document: SettingsDocument): Settings {
  const methodOptions = Object.fromEntries(METHODS.map(({ id, options }) => [id, options.parse(document)]));
  const evaluators = [...QUANTITIES.methods, ...(QUANTITIES.deviceMethods ?? [])];
  const { quantities } = methodOptions[evaluators[0].id] as { quantities: Quantities };
  if (Object.keys(quantities).length > 0) {
    const others = METHODS.filter((method) => !evaluators.includes(method));
    const all = others.flatMap((method) => [
      ...method.outputs,
      ...(method.moreOutputs?.(methodOptions[method.id]) ?? []),
    ]);
    const named = new Set(
      compileQuantities(quantities, all).flatMap(({ references }) => references.map(({ name }) => name)),
    );
    const outputs = all
      .filter(({ parameter }) => named.has(parameter))
      .map(({ parameter, unit }) => ({ parameter, unit }));
    for (const { id } of evaluators) methodOptions[id] = { quantities, outputs };
  }
  return { ...campaignOptions.parse(document), methodOptions };
}

/** An unknown key is refused: a misspelt one would otherwise give way to its default unnoticed. */
export function readSettings(bytes: Uint8Array, file: string): SettingsDocument {
  if (bytes.every((byte) => byte <= 0x20)) return {};
  const yaml = readYaml(decodeText(bytes, file), file, [...NAME_FIELDS, 'pair', 'reason']);
  const { document } = yaml;
  const errorAt = (key: string, reason: string, entry?: PropertyKey): InputError =>
    yaml.errorAt(entry === undefined ? [key] : [key, entry], `${key} ${reason}`);

  const keys = Object.keys(schema.shape);
  const unknown = Object.keys(document).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw errorAt(unknown, `is not a setting; they are ${keys.sort().join(', ')}`);
  const [issue] = schema.safeParse(document).error?.issues ?? [];
  if (issue) throw errorAt(String(issue.path[0]), issue.message, issue.path[1]);
  try {
    resolveSettings(document);
  } catch (cause) {
    throw cause instanceof ExpressionError ? errorAt('quantities', cause.message) : cause;
  }
  return document;
}

/** campaign.yaml, with a line for each pattern and each other entry. `notes` become comments at its top. */
export function writeSettings(document: SettingsDocument, notes: readonly string[] = []): string {
  const yaml = new Document(document);
  if (notes.length > 0) yaml.commentBefore = notes.map((note) => ` ${note.replace(/\s+/g, ' ')}`).join('\n');
  visit(yaml, {
    Collection(_, node, ancestors) {
      const isList = node === yaml.get('patterns') || node === yaml.get('ignore');
      node.flow =
        ancestors.length > 3 ||
        (ancestors.length > 1 && !isList && 'items' in node && node.items.every(isScalar));
    },
  });
  return Object.keys(document).length + notes.length === 0
    ? ''
    : yaml.toString({ lineWidth: 0, flowCollectionPadding: false });
}
