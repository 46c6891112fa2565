import { parseDecimal, type Dataset } from '@waferline/formats';
import { parseCondition, parseField, type Claims, type Field } from '../identity/claims';
import { memoised } from '../memoised';

type Header = Dataset['header'];

/** Header keys without case, spaces and punctuation. */
const KEYS: Partial<Record<Field, RegExp>> = {
  lot: /^(lot|batch)(id|name|no|nr|number)?$/,
  wafer: /^wafer(id|name|no|nr|number)?$/,
  die: /^(chip|die)(id|name|no|nr|number|pos|position|xy)?$/,
  x: /^((die|chip)(x|col|column)|xdie|xcoord)$/,
  y: /^((die|chip)(y|row)|ydie|ycoord)$/,
  device: /^(dev|device|dut)(id|name)?$/,
  setup: /^setup(name)?$/,
  temp_c: /^(chuck)?temp(erature)?c?$/,
  vb: /^vb$/,
  vc: /^vc$/,
  ve: /^ve$/,
  vs: /^vs$/,
  vg: /^vg$/,
  vd: /^vd$/,
  ib: /^ib$/,
  ic: /^ic$/,
};

const FIELDS_IN_HEADERS = Object.keys(KEYS) as Field[];

/** Vbe and its like are taken from the common terminal, which is at ground unless stated. */
const DIFFERENCES = [
  ['vb', 've', /^vbe$/],
  ['vc', 've', /^vce$/],
  ['vg', 'vs', /^vgs$/],
  ['vd', 'vs', /^vds$/],
] as const;

/** What operators type into a field that they leave unanswered. */
const UNANSWERED = /^([.?_\s-]*|n\/?a|none|unknown|default)$/i;

/** A lot's files have the same few keys. */
const plainKey = memoised((name) => name.toLowerCase().replace(/[^a-z0-9]/g, ''));

/** Undefined where the header has no such key, or two that differ. */
function valueOf(header: Header, key: RegExp): string | undefined {
  let found: string | undefined;
  for (const name of Object.keys(header)) {
    if (!key.test(plainKey(name)) || UNANSWERED.test(header[name])) continue;
    for (const value of header[name].trim().split('; ')) if ((found ??= value) !== value) return undefined;
  }
  return found;
}

/** The identity and conditions that a file's header states. */
export function headerClaims(header: Header): Claims {
  if (Object.keys(header).length === 0) return {};
  const claims: Claims = {};
  for (const field of FIELDS_IN_HEADERS) {
    const text = valueOf(header, KEYS[field] as RegExp);
    const value = text === undefined ? undefined : parseField(field, text);
    if (value !== undefined) (claims as Record<Field, unknown>)[field] = value;
  }
  for (const [name, common, key] of DIFFERENCES) {
    const volts = parseCondition(name, valueOf(header, key) ?? '');
    if (volts !== undefined) claims[name] ??= volts + (claims[common] ?? 0);
  }
  return claims;
}

/** Milliseconds on the instrument's clock. Dates such as 01/02/2024, which read two ways, are not used. */
export function measuredAt(header: Header): number | undefined {
  const stated = valueOf(header, /^(timedate|datetime|timestamp|date|measured(at|on)?)$/) ?? '';
  const text = stated.replace(
    /^(\d\d?)[/.](\d\d?)[/.](\d{4})/,
    (whole, first: string, second: string, year: string) => {
      const [month, day] = [Number(first), Number(second)].sort((a, b) => a - b);
      return day > 12 || day === month
        ? [year, month, day].map((part) => String(part).padStart(2, '0')).join('-')
        : whole;
    },
  );
  const isClear =
    /^\d{4}-\d\d-\d\d/.test(text) || /(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*\d{4}/i.test(text);
  const hasZone = /(z|utc|gmt|:\d\d ?[+-]\d\d:?\d\d)$/i.test(text);
  const time = isClear ? Date.parse(hasZone ? text : `${text.replace(/(?<=\d)T(?=\d)/, ' ')} UTC`) : NaN;
  return Number.isNaN(time) ? undefined : time;
}

export interface HeaderSize {
  widthUm?: number;
  lengthUm?: number;
}

/** No device is drawn below a nanometre or above a millimetre, so the number tells metres from micrometres. */
export function headerSize(header: Header): HeaderSize {
  const micrometres = (key: RegExp): number | undefined => {
    const value = parseDecimal((valueOf(header, key) ?? '').replace(/\s*[uµμ]m?$/, ''), true);
    if (value === undefined || value <= 0) return undefined;
    return value < 1e-3 ? Number((value * 1e6).toPrecision(12)) : value;
  };
  return { widthUm: micrometres(/^(devgeom|main)w$/), lengthUm: micrometres(/^(devgeom|main)l$/) };
}
