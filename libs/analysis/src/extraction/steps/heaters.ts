import { regress } from '@waferline/rf-core';
import { chart, logAxis } from '../../methods/charts';
import { sizeOf } from '../data/process-data';
import { layoutOf, type Direct, type StepContext } from './step';

/** Of rth1, when the heaters leave an exponent at its default or nothing over to judge the fit by. */
const DOUBT = 0.3;

/** ln RTH against the logarithms of the base window's sizes. An exponent is found only if the heaters tell it from the others. */
export function readHeaters(context: StepContext, { found, notes, charts }: Required<Direct>): void {
  const { data, values, isSettled } = context;
  const heaters = data.structures.filter(({ device, rth }) => rth > 0 && device.widthUm && device.lengthUm);
  if (heaters.length === 0 || !('rth1' in values)) return;
  const layouts = heaters.map(({ device }) => layoutOf(context, { size: sizeOf(device) }));
  const ohms = heaters.map(({ device, rth }) => rth * device.parallel);
  const logs = Object.entries({ rth_l: 'lbc', rth_w: 'wbc', rth_n: 'nf' }).map(
    ([name, size]): [string, number[]] => [name, layouts.map((layout) => -Math.log(layout[size]))],
  );
  const fitWith = (open: typeof logs): ReturnType<typeof regress<string>> =>
    regress(
      { level: ohms.map(() => 1), ...Object.fromEntries(open) },
      ohms.map((rth, i) =>
        logs.reduce(
          (rest, one) => rest - (open.includes(one) ? 0 : values[one[0]] * one[1][i]),
          Math.log(rth),
        ),
      ),
    );
  const varied = logs.filter(([name, own]) => !isSettled(name) && Math.max(...own) - Math.min(...own) > 0.15);
  const tried = fitWith(varied);
  const isSound = varied.every(
    ([name]) => tried.values[name] > 0 && tried.errors[name] < tried.values[name] / 2,
  );
  if (!isSound)
    notes.push('The heaters do not fix how RTH falls with size; that takes more of them, of other sizes.');
  const [open, fit] = isSound ? [varied, tried] : [[], fitWith([])];
  for (const [name] of open) found[name] = { value: fit.values[name], error: fit.errors[name] };
  const value = Math.exp(fit.values.level);
  const isWhole = ['rth_l', 'rth_w'].every((name) => name in found || isSettled(name));
  found.rth1 = { value, error: value * (isWhole && fit.errors.level >= 0 ? fit.errors.level : DOUBT) };
  const x = layouts.map(({ nf, wbc, lbc }) => nf * wbc * lbc);
  charts.push(
    ...chart(
      'heaters',
      logAxis('ABC', 'µm²'),
      logAxis('RTH', 'K/W'),
      [{ label: '', x, y: ohms, style: 'points' }],
      1,
    ),
  );
}
