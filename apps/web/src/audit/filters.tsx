import { Button, Group, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { IconX } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { graphql, request } from '../api/graphql';
import { Failure } from '../shared/failure';
import { distinctNames } from '../shared/names';
import { Picker } from '../shared/picker';
import { useSelection } from '../shared/use-selection';

const PAUSE_MS = 500;

const CHOICES = graphql(`
  query AuditChoices {
    auditChoices {
      actors
      actions
      projects
    }
  }
`);

/** The reader's own midnight, as the table shows their own time. What is no day is left for the server to refuse. */
function midnight(day: string, daysLater: number): string {
  const time = new Date(`${day}T00:00`);
  time.setDate(time.getDate() + daysLater);
  return Number.isNaN(time.getTime()) ? day : time.toISOString();
}

/** The URL's filters in the API's terms. */
export function useAuditFilter(): Record<string, string> {
  const [{ actor, action, project, subject, from, to, through }] = useSelection();
  const filter = {
    actor,
    action,
    project,
    subject,
    since: from && midnight(from, 0),
    before: to && midnight(to, 1),
    through,
  };
  return Object.fromEntries(Object.entries(filter).filter((entry): entry is [string, string] => !!entry[1]));
}

export function Filters(): ReactNode {
  const query = useQuery({ queryKey: ['audit-choices'], queryFn: () => request(CHOICES, {}), staleTime: 0 });
  const { actors = [], actions = [], projects = [] } = query.data?.auditChoices ?? {};
  const [chosen, select] = useSelection();
  const filterBy = (name: string, value: string | undefined): void => {
    if ((value || undefined) !== chosen[name])
      select({ [name]: value || undefined, after: undefined, entry: undefined });
  };
  const picker = (
    label: string,
    options: string[],
    width: number,
    textOf?: (value: string) => string,
  ): ReactNode => {
    const name = label.toLowerCase();
    return (
      <Picker
        {...{ label, options, width, textOf }}
        placeholder="All"
        value={chosen[name]}
        onChange={(value) => filterBy(name, value)}
      />
    );
  };
  const field = (label: string, type: 'text' | 'date', placeholder?: string): ReactNode => {
    const name = label.toLowerCase();
    return (
      <Field
        {...{ label, type, placeholder }}
        value={chosen[name] ?? ''}
        onChange={(value) => filterBy(name, value)}
      />
    );
  };
  const kinds = actions.map((action) => action.split('.')[0]);
  return (
    <>
      <Group align="end">
        {picker('Actor', actors, 220)}
        {picker('Action', distinctNames([...kinds, ...actions]), 220, (action) =>
          action.includes('.') ? action : `${action} (all)`,
        )}
        {picker('Project', projects, 160)}
        {field('Subject', 'text', 'All, or such as upload 3')}
        {field('From', 'date')}
        {field('To', 'date')}
        {chosen.through && (
          <Button
            variant="light"
            rightSection={<IconX size={14} />}
            onClick={() => filterBy('through', undefined)}
          >
            Up to entry {chosen.through}
          </Button>
        )}
      </Group>
      <Failure title="The filters' choices could not be loaded" error={query.error} />
    </>
  );
}

interface FieldProps {
  label: string;
  type: 'text' | 'date';
  placeholder?: string;
  value: string;
  onChange(value: string): void;
}

/** Reports what was typed once typing pauses, since a half-typed subject or year matches nothing. */
function Field({ value, onChange, ...props }: FieldProps): ReactNode {
  const [draft, setDraft] = useState({ of: value, text: value });
  if (draft.of !== value) setDraft({ of: value, text: value });
  const report = useDebouncedCallback(onChange, PAUSE_MS);
  return (
    <TextInput
      {...props}
      w={props.type === 'date' ? 150 : 200}
      value={draft.text}
      onChange={({ target }) => {
        setDraft({ of: value, text: target.value });
        report(target.value);
      }}
    />
  );
}
