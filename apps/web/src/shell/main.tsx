import type { ReactNode } from 'react';
import classes from './frame.module.css';

const ID = 'content';

export function Main({ children }: { children: ReactNode }): ReactNode {
  return (
    <main id={ID} tabIndex={-1} className={classes.main}>
      {children}
    </main>
  );
}

/** It leaves the address alone, which is the view's link. */
export function SkipLink(): ReactNode {
  return (
    <a
      href={`#${ID}`}
      className={classes.skip}
      onClick={(event) => {
        event.preventDefault();
        document.getElementById(ID)?.focus();
      }}
    >
      Skip to the content
    </a>
  );
}
