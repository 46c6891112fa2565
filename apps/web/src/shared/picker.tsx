import { Select } from '@mantine/core';
import type { ReactNode } from 'react';

interface Props {
  label: string;
  options: readonly string[];
  value: string | undefined;
  onChange(value: string | undefined): void;
  /** Makes the choice optional, and says what no choice means. */
  placeholder?: string;
  textOf?(value: string): string;
  renderOption?(value: string): ReactNode;
  width?: number;
}

const MOST_WITHOUT_SEARCH = 8;

export function Picker({
  label,
  options,
  value,
  onChange,
  placeholder,
  textOf = String,
  renderOption,
  width = 180,
}: Props): ReactNode {
  // A link may filter by something that the project lacks, and the reader should see that it does.
  const offered = value === undefined || options.includes(value) ? options : [value, ...options];
  // It grows with a long name, because names often differ only at their ends.
  const letters = value === undefined ? 0 : textOf(value).length;
  return (
    <Select
      label={label}
      style={{ width: `clamp(${width}px, ${letters}ch + 3.5rem, 20rem)` }}
      data={offered.map((option) => ({ value: option, label: textOf(option) }))}
      value={value ?? null}
      onChange={(chosen) => onChange(chosen ?? undefined)}
      onFocus={({ target }) => offered.length > MOST_WITHOUT_SEARCH && target.select()}
      placeholder={placeholder}
      clearable={placeholder !== undefined}
      clearButtonProps={{ 'aria-label': `Clear ${label.toLowerCase()}` }}
      allowDeselect={false}
      searchable={offered.length > MOST_WITHOUT_SEARCH}
      nothingFoundMessage="No match"
      maxDropdownHeight={360}
      comboboxProps={{ width: 'max-content', position: 'bottom-start', shadow: 'md' }}
      styles={{ dropdown: { minWidth: width } }}
      renderOption={renderOption && (({ option }) => renderOption(option.value))}
    />
  );
}
