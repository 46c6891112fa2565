import { useEffect, useRef, type ComponentProps } from 'react';
import { onSubmit } from './on-submit';
import { currentSelection, useSelection } from './use-selection';

type Typed = Record<string, string>;

/**
 * A form whose last question is kept in the address under `name`, so that its answer can be shared. Gives what was
 * typed, undefined until the form is sent, and the form's props. Its fields stay uncontrolled.
 */
export function useAskedForm(
  name: string,
): [Typed | undefined, Pick<ComponentProps<'form'>, 'ref' | 'onSubmit'>] {
  const [{ [name]: asked }, select] = useSelection();
  const ref = useRef<HTMLFormElement>(null);
  useEffect(() => {
    const typed = new URLSearchParams(asked);
    for (const field of asked === undefined
      ? []
      : (ref.current?.querySelectorAll<HTMLInputElement>('[name]') ?? [])) {
      if (field.type === 'checkbox') field.checked = typed.has(field.name);
      else field.value = typed.get(field.name) ?? '';
    }
  }, [asked]);
  const send = onSubmit((typed) => {
    const question = String(
      new URLSearchParams(Object.entries(typed).filter(([, text]) => text.trim() !== '')),
    );
    if (question !== currentSelection()[name]) select({ [name]: question });
  });
  return [
    asked === undefined ? undefined : Object.fromEntries(new URLSearchParams(asked)),
    { ref, onSubmit: send },
  ];
}
