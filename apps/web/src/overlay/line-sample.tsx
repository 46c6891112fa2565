import type { ReactNode } from 'react';
import { STAGE_LOOKS } from './looks';
import type { Stage } from './view';

export function LineSample({ stage }: { stage: Stage }): ReactNode {
  return (
    <svg width={18} height={4} aria-hidden>
      <path
        d="M0 2H18"
        stroke="currentColor"
        strokeWidth={2}
        strokeDasharray={STAGE_LOOKS[stage].dashes.join(' ')}
      />
    </svg>
  );
}
