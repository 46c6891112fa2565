import { PasswordInput } from '@mantine/core';
import type { ReactNode } from 'react';

export const SHORTEST_PASSWORD = 12;

export function NewPasswordFields({ flex }: { flex?: string }): ReactNode {
  const shared = { flex, autoComplete: 'new-password', required: true };
  return (
    <>
      <PasswordInput name="replacement" label="New password" minLength={SHORTEST_PASSWORD} {...shared} />
      <PasswordInput name="repeated" label="Repeat it" {...shared} />
    </>
  );
}

export function newPasswordOf({ replacement, repeated }: Record<string, string>): string {
  if (replacement !== repeated) throw new Error('The new password and its repetition differ.');
  return replacement;
}
