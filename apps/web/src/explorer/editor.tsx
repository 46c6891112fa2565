import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { Annotation, EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { STYLE_NONCE } from '../shell/style-nonce';
import classes from './explorer.module.css';

const INKS = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--ink-keyword)' },
  { tag: tags.propertyName, color: 'var(--ink-field)' },
  { tag: [tags.attributeName, tags.variableName, tags.atom], color: 'var(--ink-argument)' },
  { tag: [tags.string, tags.number, tags.bool, tags.null], color: 'var(--ink-value)' },
  { tag: tags.comment, color: 'var(--mantine-color-dimmed)' },
]);

/** Tab is left to move the focus. */
const EDITING = [
  lineNumbers(),
  history(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  autocompletion({ icons: false }),
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
];

const fromOutside = Annotation.define<true>();

interface Props {
  label: string;
  value: string;
  /** Must keep its identity, since a new one starts the editor afresh. */
  language: Extension;
  /** Without it the text is read-only. */
  onChange?(value: string): void;
  onRun(): void;
}

export function Editor({ label, value, language, onChange, onRun }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);
  const changed = useEffectEvent((text: string) => onChange?.(text));
  const run = useEffectEvent(onRun);
  const present = useEffectEvent(() => value);
  const isEditable = onChange !== undefined;

  useEffect(() => {
    const view = new EditorView({
      parent: host.current ?? undefined,
      doc: present(),
      extensions: [
        keymap.of([{ key: 'Mod-Enter', run: () => (run(), true) }]),
        isEditable ? EDITING : EditorState.readOnly.of(true),
        language,
        syntaxHighlighting(INKS),
        EditorView.lineWrapping,
        EditorView.cspNonce.of(STYLE_NONCE),
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          // Rendered at once, or `value` could lag behind the next key and undo it.
          if (docChanged && !transactions.some((one) => one.annotation(fromOutside)))
            flushSync(() => changed(state.doc.toString()));
        }),
      ],
    });
    editor.current = view;
    return () => view.destroy();
  }, [label, language, isEditable]);

  useEffect(() => {
    const view = editor.current;
    if (view && view.state.doc.toString() !== value)
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert: value },
        annotations: fromOutside.of(true),
      });
  }, [value]);

  return <div ref={host} className={classes.editor} />;
}
