import type { ReactNode } from 'react';
import { useProject } from '../projects/project';
import { formatTime } from '../shared/format';
import { Picker } from '../shared/picker';
import { choiceOf, scopeText, type Choice, type Subject } from './subject';
import type { Models } from './use-models';

interface Props {
  models: Models;
  subject: Subject;
  onChange(choice: Choice, run?: number): void;
}

export function SubjectPickers({ models: { libraries }, subject, onChange }: Props): ReactNode {
  const { wafers } = useProject();
  const { version, runs, run } = subject;
  const choice = choiceOf(subject);
  const versionsOf = (library: string): number[] =>
    libraries.find(({ name }) => name === library)?.versions.map(({ number }) => number) ?? [];
  const keyOf = ({ lot, wafer }: Pick<Choice, 'lot' | 'wafer'>): string => JSON.stringify({ lot, wafer });
  const scopes = [
    { lot: null, wafer: null },
    ...wafers.flatMap(({ lot, name }) => [
      { lot, wafer: null },
      { lot, wafer: name },
    ]),
  ];
  const runText = (number: string): string => {
    const [{ createdAt }] = runs.filter((one) => String(one.number) === number);
    return `${number} · ${formatTime(createdAt)}`;
  };
  return (
    <>
      <Picker
        label="Library"
        width={160}
        options={libraries.map(({ name }) => name)}
        value={choice.library}
        onChange={(library = '') => onChange({ ...choice, library, version: versionsOf(library)[0] })}
      />
      <Picker
        label="Version"
        width={84}
        options={versionsOf(choice.library).map(String)}
        value={String(choice.version)}
        textOf={(number) => `v${number}`}
        onChange={(number) => onChange({ ...choice, version: Number(number) })}
      />
      {version.sections.some(({ name }) => name !== null) && (
        <Picker
          label="Section"
          width={150}
          options={version.sections.map(({ name }) => name ?? ' ')}
          value={choice.section ?? ' '}
          textOf={(name) => name.trim() || 'Outside the sections'}
          onChange={(name) => onChange({ ...choice, section: name?.trim() || null })}
        />
      )}
      {(wafers.length > 1 || choice.lot !== null) && (
        <Picker
          label="Against"
          width={200}
          options={[...new Set(scopes.map(keyOf))]}
          value={keyOf(choice)}
          textOf={(key) => scopeText(JSON.parse(key))}
          onChange={(key = '{}') => onChange({ ...choice, ...JSON.parse(key) })}
        />
      )}
      {run && runs.length > 1 && (
        <Picker
          label="Verification"
          width={220}
          options={runs.map(({ number }) => String(number))}
          value={String(run.number)}
          textOf={runText}
          onChange={(number) => onChange(choice, Number(number))}
        />
      )}
    </>
  );
}
