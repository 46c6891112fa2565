import { Alert } from '@mantine/core';
import { IconClock } from '@tabler/icons-react';
import { useEffect, useState, type ReactNode } from 'react';
import { hasCode } from '../api/rest';
import { Failure } from '../shared/failure';

/** Why a password was not taken. A wait is counted down. */
export function PasswordFailure({ error }: { error: Error | null }): ReactNode {
  const seconds = hasCode(error, 'rate-limited') ? error.details.retryAfter : undefined;
  return typeof seconds === 'number' ? <Countdown seconds={seconds} /> : <Failure error={error} />;
}

function Countdown({ seconds }: { seconds: number }): ReactNode {
  const [left, setLeft] = useState(seconds);
  useEffect(() => {
    const end = Date.now() + 1000 * seconds;
    const timer = setInterval(() => setLeft(Math.max(0, Math.ceil((end - Date.now()) / 1000))), 250);
    return () => clearInterval(timer);
  }, [seconds]);
  return (
    <Alert color={left > 0 ? 'orange' : 'gray'} title="Too many attempts" icon={<IconClock />}>
      {left > 0 ? (
        <>
          This password was not checked. Try again in{' '}
          <span role="timer" aria-live="off">
            {Math.floor(left / 60)}:{String(left % 60).padStart(2, '0')}
          </span>
          . If you have forgotten yours, the server’s operator can reset it.
        </>
      ) : (
        'You can try again now.'
      )}
    </Alert>
  );
}
