import { createContext, use } from 'react';
import type { Path } from './rule-text';

/** The rule set's text, as the fields of the form see it. */
export interface FormText {
  /** As this text has it. */
  stated(path: Path): unknown;
  /** As the default rules have it. */
  inherited(path: Path): unknown;
  /** Undefined removes it. */
  set(path: Path, value: unknown): void;
  /** The server's objection, if it is to this value or one below it. */
  problemAt(path: Path): string | undefined;
  readOnly: boolean;
}

export const FormTextContext = createContext<FormText | null>(null);

export function useFormText(): FormText {
  const text = use(FormTextContext);
  if (!text) throw new Error('useFormText was called outside the form of a rule set');
  return text;
}
