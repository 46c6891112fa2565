import { Progress, UnstyledButton, VisuallyHidden } from '@mantine/core';
import {
  IconAlertTriangle,
  IconCheck,
  IconClock,
  IconMinus,
  IconPlayerPlay,
  IconRefresh,
  IconX,
  type Icon,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import classes from './extraction.module.css';
import type { Run } from './use-extractions';

const LOOKS: Record<string, [Icon, string]> = {
  waiting: [IconClock, 'Waiting'],
  running: [IconPlayerPlay, 'Running'],
  passed: [IconCheck, 'Finished'],
  done: [IconCheck, 'Done'],
  skipped: [IconMinus, 'Skipped'],
  'not-converged': [IconAlertTriangle, 'Not converged'],
  failed: [IconX, 'Failed'],
  pending: [IconRefresh, 'Will rerun'],
};

interface Props {
  run: Run;
  selected?: string;
  /** The place of the first step that the pending changes will rerun. */
  rerunFrom?: number;
  /** Without it, the steps have nothing to open. */
  onSelect?(step: string): void;
}

export function Flowchart({ run, selected, rerunFrom = Infinity, onSelect }: Props): ReactNode {
  return (
    <ol className={classes.flow} aria-label="Steps">
      {run.steps.map(({ id, title, status: own, kept }, place) => {
        const status = place >= rerunFrom ? 'pending' : own;
        const [Mark, word] = LOOKS[status];
        const text =
          status === 'running'
            ? `${Math.floor(100 * run.progress)} %`
            : status === 'done' && kept
              ? 'Kept'
              : status === 'waiting' && run.failure
                ? 'Not run'
                : word;
        return (
          <li key={id}>
            <UnstyledButton
              className={classes.node}
              data-status={status}
              aria-current={id === selected ? 'step' : undefined}
              disabled={!onSelect}
              onClick={() => onSelect?.(id)}
            >
              <span>
                {title}
                <VisuallyHidden>:</VisuallyHidden>
              </span>
              <span className={classes.status}>
                <Mark size={13} stroke={2.5} />
                {text}
              </span>
              {status === 'running' && (
                <Progress
                  pos="absolute"
                  inset="auto 0 0"
                  size={3}
                  radius={0}
                  value={100 * run.progress}
                  aria-label={`${title} progress`}
                  transitionDuration={500}
                />
              )}
            </UnstyledButton>
          </li>
        );
      })}
    </ol>
  );
}
