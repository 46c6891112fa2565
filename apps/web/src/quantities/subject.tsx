import { unitSymbol } from '@waferline/rf-core';
import type { ReactNode } from 'react';
import { useProject, type Project } from '../projects/project';
import { distinctNames } from '../shared/names';
import { Picker } from '../shared/picker';
import { choose, useSelection } from '../shared/use-selection';
import { ParameterPicker } from './parameter-picker';

export type Subject = Record<'parameter' | 'device' | 'setup', string>;

/** What has one value on a die. A monitor's files may give one parameter in several units. */
export type Quantity = Subject & { unit: string };

export interface Choices {
  quantity: Quantity;
  /** For each field, what goes with the fields before it. */
  options: Record<keyof Quantity, string[]>;
}

export const isSameQuantity = (a: Quantity, b: Quantity): boolean =>
  a.parameter === b.parameter && a.device === b.device && a.setup === b.setup && a.unit === b.unit;

/** The measured quantity that comes closest to what is wished. */
export function closestQuantity(
  { parameters: measured, devices }: Project,
  wished: Partial<Quantity>,
): Choices {
  const parameters = measured.map((one) => one.parameter);
  const parameter = choose(parameters, wished.parameter, 'ft_peak', 'cbe0', 'vth');
  const having = measured.filter((one) => one.parameter === parameter);
  const names = devices.map(({ name }) => name).filter((name) => having.some((one) => one.device === name));
  const device = choose(names, wished.device);
  const own = having.filter((one) => one.device === device);
  const setups = distinctNames(own.map((one) => one.setup));
  const setup = choose(setups, wished.setup);
  const units = distinctNames(own.filter((one) => one.setup === setup).map((one) => one.unit));
  return {
    quantity: { parameter, device, setup, unit: choose(units, wished.unit) },
    options: { parameter: parameters, device: names, setup: setups, unit: units },
  };
}

/** That of the page's address. */
export function useSubject(): Choices & { subject: Subject } {
  const choices = closestQuantity(useProject(), useSelection()[0]);
  const { parameter, device, setup } = choices.quantity;
  return { ...choices, subject: { parameter, device, setup } };
}

/** To another page of the project, about the same subject and bins. */
export function useSubjectLink(page: string): string {
  const { slug } = useProject();
  const [{ bins }] = useSelection();
  return `/projects/${slug}/${page}?${new URLSearchParams({ ...useSubject().subject, ...(bins && { bins }) })}`;
}

export function SubjectPickers({ fields }: { fields: readonly (keyof Quantity)[] }): ReactNode {
  const [, select] = useSelection();
  const { subject, quantity, options } = useSubject();
  const choice = (field: keyof Quantity) => ({
    options: options[field],
    value: quantity[field],
    onChange: (value?: string) => select({ ...subject, [field]: value }),
  });
  return (
    <>
      {fields.includes('parameter') && <ParameterPicker {...choice('parameter')} />}
      {fields.includes('device') && <Picker label="Device" width={220} {...choice('device')} />}
      {fields.includes('setup') && options.setup.length > 1 && (
        <Picker label="Setup" width={140} {...choice('setup')} />
      )}
      {fields.includes('unit') && options.unit.length > 1 && (
        <Picker label="Unit" width={100} textOf={(unit) => unitSymbol(unit) || 'None'} {...choice('unit')} />
      )}
    </>
  );
}
