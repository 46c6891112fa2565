import { parse } from 'node:path';
import { readRuleSet } from '@waferline/analysis';
import { decodeText } from '@waferline/formats';
import { readInput } from '../files/disk';

/** A rule set's file. It is tried here, so that an error names the user's own path. */
export function readRules(file: string): { name: string; text: string } {
  const text = decodeText(readInput(file), file);
  readRuleSet(text, file);
  return { name: parse(file).name.replace(/[^\w.-]+/g, '-'), text };
}
