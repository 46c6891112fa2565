import { formatQuantity } from '@waferline/rf-core';
import { z } from 'zod';
import { calibrationSetting } from '../calibration/settings';
import { UNIT_KEY } from '../campaign/quantity';
import { METHODS } from '../methods/registry';

/** Enough to show any difference that a user can type. */
const DIGITS = 12;

let units: Map<string, string> | undefined;

/** The keys of a JSON schema that hold quantities, or lists of them, each with its unit. */
function unitsIn(schema: unknown, key: string): [string, string][] {
  if (typeof schema !== 'object' || schema === null) return [];
  return Object.entries(schema).flatMap(([name, part]) => {
    if (name === UNIT_KEY) return [[key, part]];
    if (name !== 'properties') return unitsIn(part, key);
    return Object.entries(part).flatMap(([inner, property]) => unitsIn(property, inner));
  });
}

function quantityText(value: number, unit: string): string {
  if (unit === '%') return formatQuantity(100 * value, unit, DIGITS);
  return formatQuantity(value, unit, DIGITS);
}

/** A recipe, or part of one, with its options and calibration keys as campaign.yaml has them: 0.72 becomes "720 mV". */
export function withUnits(recipe: unknown, key: string = ''): unknown {
  units ??= new Map(
    [calibrationSetting, ...METHODS.map(({ options }) => options)].flatMap((schema) =>
      unitsIn(z.toJSONSchema(schema, { io: 'input' }), ''),
    ),
  );
  const unit = units.get(key);
  if (typeof recipe === 'number' && unit) return quantityText(recipe, unit);
  if (Array.isArray(recipe)) return recipe.map((member) => withUnits(member, key));
  if (typeof recipe !== 'object' || recipe === null) return recipe;
  return Object.fromEntries(Object.entries(recipe).map(([name, part]) => [name, withUnits(part, name)]));
}
