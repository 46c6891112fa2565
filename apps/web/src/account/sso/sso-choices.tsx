import { Button, Divider, Stack, TextInput } from '@mantine/core';
import { IconKey } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { Failure } from '../../shared/failure';
import { onSubmit } from '../../shared/on-submit';
import { useDeparture, useSsoOptions } from './journey';

/** Stands below a password's form, so that the form does not move when the server has answered. */
export function SsoChoices({ back }: { back(): string }): ReactNode {
  const options = useSsoOptions();
  const [isAsking, setAsking] = useState(false);
  const departure = useDeparture(back);
  if (!options) return null;
  const leavingFor = departure.isPending || departure.isSuccess ? departure.variables : undefined;
  return (
    <Stack mt="md" gap="sm">
      <Divider label="or" />
      {options.buttons.map(({ tenant, label }) => (
        <Button
          key={tenant}
          variant="default"
          leftSection={<IconKey size={16} />}
          loading={leavingFor === tenant}
          onClick={() => departure.mutate(tenant)}
        >
          Continue with {label}
        </Button>
      ))}
      {isAsking ? (
        <form onSubmit={onSubmit(({ organisation }) => departure.mutate(organisation.trim()))}>
          <Stack gap="sm">
            <TextInput
              name="organisation"
              label="Work address or tenant name"
              autoComplete="email"
              required
              autoFocus
            />
            <Button type="submit" variant="default" loading={leavingFor !== undefined}>
              Continue
            </Button>
          </Stack>
        </form>
      ) : (
        options.hasOthers && (
          <Button variant="default" leftSection={<IconKey size={16} />} onClick={() => setAsking(true)}>
            Use single sign-on
          </Button>
        )
      )}
      <Failure error={departure.error} />
    </Stack>
  );
}
