import { Paper } from '@mantine/core';
import { useImperativeHandle, useRef, type ReactNode, type Ref } from 'react';
import classes from './yaml-editor.module.css';

export interface YamlHandle {
  /** Selects a line, from 1. */
  show(line: number): void;
}

interface Props {
  ref: Ref<YamlHandle>;
  text: string;
  faultyLine: number | null | undefined;
  readOnly: boolean;
  onChange(text: string): void;
}

export function YamlEditor({ ref, text, faultyLine, readOnly, onChange }: Props): ReactNode {
  const area = useRef<HTMLTextAreaElement>(null);
  const numbers = useRef<HTMLDivElement>(null);
  const lines = text.split('\n');
  useImperativeHandle(ref, () => ({
    show(line) {
      const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
      area.current?.focus({ preventScroll: true });
      area.current?.setSelectionRange(start, start + (lines.at(line - 1)?.length ?? 0));
      numbers.current?.children.item(line - 1)?.scrollIntoView({ block: 'nearest' });
    },
  }));
  return (
    <Paper className={classes.editor}>
      <div ref={numbers} className={classes.numbers} aria-hidden>
        {lines.map((_, i) => (
          <div key={i} data-faulty={i + 1 === faultyLine || undefined}>
            {i + 1}
          </div>
        ))}
      </div>
      <textarea
        ref={area}
        className={classes.text}
        aria-label="Rule set as YAML"
        rows={lines.length + 1}
        wrap="off"
        spellCheck={false}
        readOnly={readOnly}
        value={text}
        onChange={({ target }) => onChange(target.value)}
      />
    </Paper>
  );
}
