import { Checkbox, MultiSelect, NativeSelect, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Symbols } from '../../quantities/symbols';
import { useFormText } from './form-text';
import { fieldText, fieldValue, type Path, type Shape } from './rule-text';

/** What the form reads of a JSON schema. */
export interface Schema {
  type?: string;
  description?: string;
  default?: unknown;
  enum?: string[];
  items?: Schema;
  properties?: Record<string, Schema>;
}

const SHAPES: Record<string, Shape | undefined> = { string: 'text', array: 'list', object: 'mapping' };

interface Props {
  path: Path;
  label: string;
  schema: Schema;
  /** In place of the default's text. */
  placeholder?: string;
  isCode?: boolean;
}

export function SettingField({ path, label, schema, placeholder, isCode }: Props): ReactNode {
  const { stated, inherited, set, problemAt, readOnly } = useFormText();
  // While it is typed in, a field is not tidied by the round trip through YAML.
  const [typed, setTyped] = useState<string>();
  const value = stated(path);
  const standard = inherited(path) ?? schema.default;
  const shape = SHAPES[schema.type ?? ''] ?? 'any';
  const naming = {
    label,
    description: schema.description && <Symbols>{schema.description}</Symbols>,
    error: problemAt(path),
  };
  if (schema.type === 'boolean')
    return (
      <Checkbox
        {...naming}
        disabled={readOnly}
        checked={(value ?? standard) === true}
        onChange={({ target }) => set(path, target.checked === standard ? undefined : target.checked)}
      />
    );
  const input = {
    ...naming,
    inputWrapperOrder: ['label' as const, 'input' as const, 'error' as const, 'description' as const],
  };
  if (schema.enum) {
    const chosen = fieldText(value ?? standard, shape);
    return (
      <NativeSelect
        {...input}
        disabled={readOnly}
        data={[...new Set([...(standard === undefined ? [''] : []), ...schema.enum, chosen])]}
        value={chosen}
        onChange={({ target }) =>
          set(path, target.value === standard ? undefined : target.value || undefined)
        }
      />
    );
  }
  if (schema.items?.enum) {
    const chosen = [...new Set([value ?? []].flat().map(String))];
    return (
      <MultiSelect
        {...input}
        searchable
        readOnly={readOnly}
        placeholder={chosen.length === 0 ? fieldText(standard, shape) : undefined}
        data={[...new Set([...schema.items.enum, ...chosen])]}
        value={chosen}
        onChange={(next) => set(path, next.length > 0 ? next : undefined)}
      />
    );
  }
  return (
    <TextInput
      {...input}
      readOnly={readOnly}
      spellCheck={false}
      autoComplete="off"
      styles={isCode ? { input: { fontFamily: 'var(--mantine-font-family-monospace)' } } : undefined}
      placeholder={placeholder ?? fieldText(standard, shape)}
      value={typed ?? fieldText(value, shape)}
      onChange={({ target }) => {
        setTyped(target.value);
        set(path, fieldValue(target.value, shape));
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}
