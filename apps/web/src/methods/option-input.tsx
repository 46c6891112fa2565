import { NativeSelect, Switch, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Project } from '../projects/project';
import { Symbols } from '../quantities/symbols';
import { labelOfKey } from '../shared/names';
import { settingText } from './setting-text';

interface Props {
  option: Project['methods'][number]['options'][number];
  /** As in campaign.yaml; blank for the default. */
  text: string;
  readOnly: boolean;
  onChange(text: string): void;
}

export function OptionInput({ option, text, readOnly, onChange }: Props): ReactNode {
  const standard = settingText(option.default);
  const label = (
    <>
      <Symbols>{labelOfKey(option.name)}</Symbols>{' '}
      <Text span ff="monospace" size="xs" c="dimmed">
        {option.name}
      </Text>
    </>
  );
  const naming = { label, description: <Symbols>{option.description}</Symbols> };
  const choose = (chosen: string): void => onChange(chosen === standard ? '' : chosen);
  if (typeof option.default === 'boolean')
    return (
      <Switch
        {...naming}
        disabled={readOnly}
        checked={(text || standard) === 'true'}
        onChange={({ target }) => choose(String(target.checked))}
      />
    );
  return option.choices ? (
    <NativeSelect
      {...naming}
      inputWrapperOrder={['label', 'input', 'description']}
      disabled={readOnly}
      data={standard === '' ? ['', ...option.choices] : option.choices}
      value={text || standard}
      onChange={({ target }) => choose(target.value)}
    />
  ) : (
    <TextInput
      {...naming}
      inputWrapperOrder={['label', 'input', 'description']}
      placeholder={standard}
      readOnly={readOnly}
      value={text}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
