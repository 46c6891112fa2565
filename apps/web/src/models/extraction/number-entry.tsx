import { TextInput, type TextInputProps } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { figures } from './figures';

interface Props extends Omit<TextInputProps, 'value'> {
  value: number;
  /** Says what is wrong with a number, if anything. */
  faultOf?(value: number): string | undefined;
  onCommit(value: number): void;
}

/** Takes a number on Enter or on leaving; Escape takes the typing back. A faulty one stays, with its fault. */
export function NumberEntry({ value, faultOf, onCommit, ...props }: Props): ReactNode {
  const [entry, setEntry] = useState<{ text: string; over: number; fault?: string }>();
  // Typing gives way to a value that was set by other means.
  const typed = entry?.over === value ? entry : undefined;
  const commit = (): void => {
    if (!typed) return;
    const number = typed.text.trim() ? Number(typed.text.replace('−', '-')) : NaN;
    const fault = Number.isFinite(number) ? faultOf?.(number) : 'A number, as in 2.5e-15';
    setEntry(fault ? { ...typed, fault } : undefined);
    if (!fault) onCommit(number);
  };
  return (
    <TextInput
      size="xs"
      autoComplete="off"
      styles={{ input: { fontVariantNumeric: 'tabular-nums', fontSize: 13 } }}
      {...props}
      value={typed?.text ?? figures(value, 5)}
      error={typed?.fault}
      onChange={({ target }) => setEntry({ text: target.value, over: value })}
      onBlur={commit}
      onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setEntry(undefined))}
    />
  );
}
