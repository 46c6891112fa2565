import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { voltageDrives } from '@waferline/rf-core';
import { dataFolder } from './expected';

const read = (path) => readFileSync(join(dataFolder('hicum-qa'), path), 'utf8');

export const qaCard = (name) =>
  Object.fromEntries(
    Array.from(read(`parameters/${name}`).matchAll(/(\w+) = \( (\S+) \)/g), ([, key, value]) => [
      key,
      Number(value),
    ]),
  );

/** Each test that has a reference file: its card, its biases in the file's order, and the file's rows. */
export function qaTests() {
  const spec = read('qaSpec');
  return readdirSync(join(dataFolder('hicum-qa'), 'reference')).map((file) => {
    const name = file.replace('.standard', '');
    const [text] = new RegExp(`^test ${name}\\s*$[^]*?^modelParameters.*`, 'm').exec(spec);
    const line = (key) => new RegExp(`^${key} (.*)`, 'm').exec(text)?.[1].trim();
    const setting = (words) => [/\((\w+)\)/.exec(words)[1], words.split('=')[1].split(',').map(Number)];
    const [columns, ...cells] = read(`reference/${file}`)
      .trim()
      .split('\n')
      .map((row) => row.trim().split(/\s+/));
    const rows = cells.map((row) => Object.fromEntries(row.map((cell, i) => [columns[i], Number(cell)])));

    const fixed = Object.fromEntries(
      line('biases')
        .split(/\s+/)
        .map(setting)
        .map(([pin, [volts]]) => [pin, volts]),
    );
    const [swept, [start, stop, step]] = setting(line('biasSweep'));
    const [listed, list] = line('biasList') ? setting(line('biasList')) : ['none', [0]];
    const sweep = Array.from({ length: Math.round((stop - start) / step) + 1 }, (_, i) => start + i * step);
    const frequencies = [...new Set(rows.flatMap(({ Freq }) => Freq ?? []))];
    const biases = line('temperature')
      .split(/\s+/)
      .flatMap((tempC) =>
        list.flatMap((held) =>
          sweep.map((volts) => {
            const { base, coll, emit, subs } = { ...fixed, [listed]: held, [swept]: volts };
            return {
              tempC: Number(tempC),
              drives: voltageDrives(base, coll, emit, subs),
              frequencies,
              withNoise: true,
            };
          }),
        ),
      );
    return { name, card: qaCard(line('modelParameters').split('/')[1]), biases, rows };
  });
}

/** A solution in the reference files' terms, a row for each frequency. */
export function qaRows({ volts, amperes, y, noise }, frequencies) {
  if (frequencies.length === 0)
    return [{ 'V(base)': volts.b, 'V(coll)': volts.c, 'I(base)': amperes.b, 'I(coll)': amperes.c }];
  return frequencies.map((Freq, i) => {
    const row = { Freq, 'N(coll)': noise[8 * i + 6] };
    ['base,base', 'base,coll', 'coll,base', 'coll,coll'].forEach((pins, k) => {
      row[`g(${pins})`] = y[8 * i + 2 * k];
      row[`c(${pins})`] = ((k % 3 === 0 ? 1 : -1) * y[8 * i + 2 * k + 1]) / (2 * Math.PI * Freq);
    });
    return row;
  });
}
