import { NativeSelect } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { hasCode } from '../api/rest';
import { PasswordFailure } from './password-failure';

/** Why a password was not taken. Where it fits several tenants, this is a field named `tenant` instead. */
export function TenantChoice({ error }: { error: Error | null }): ReactNode {
  // The field stays while the next attempt is on its way, and has no error yet.
  const [last, setLast] = useState(error);
  if (error && error !== last) setLast(error);
  if (!hasCode(last, 'choose-tenant')) return <PasswordFailure error={error} />;
  return (
    <NativeSelect
      name="tenant"
      label="Tenant"
      description="This is your password in several."
      data={last.details.tenants as string[]}
      autoFocus
    />
  );
}
