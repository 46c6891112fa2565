import { Accordion, Alert, Badge, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { IconMessage } from '@tabler/icons-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { useLocation, useNavigate, useSearchParams } from 'react-router';
import { countOf } from '../../shared/format';
import type { Release } from '../release';
import { commentsOn } from '../review/thread';
import { checkSearch, IN_PLACE } from './check-link';
import { CheckPanel } from './check-panel';
import { CheckSummary } from './check-summary';
import { BY_GRAVITY, StatusMark } from './status';
import { withStatus, type Check } from './use-checks';

const STATUS_WIDTH = 128;

/** The check that is open is named in the address. */
export function CheckList({ release, checks }: { release: Release; checks: Check[] }): ReactNode {
  const open = useSearchParams()[0].get('check');
  const navigate = useNavigate();
  const { key: visit, state } = useLocation();
  const control = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    // A frame later, since the router restores the scroll position of a visit.
    const frame = requestAnimationFrame(() => {
      control.current?.focus({ preventScroll: true });
      control.current?.scrollIntoView({ block: state === IN_PLACE ? 'nearest' : 'start' });
    });
    return () => cancelAnimationFrame(frame);
  }, [visit, state]);
  const toggle = (id: string | null): void =>
    void navigate(
      { search: id ? checkSearch(id) : '' },
      { replace: true, preventScrollReset: true, state: IN_PLACE },
    );
  const groups = [...new Set(checks.map(({ groupTitle }) => groupTitle))];
  return (
    <Accordion value={open} onChange={toggle} order={3} transitionDuration={0}>
      <Stack>
        {open !== null && !checks.some(({ id }) => id === open) && (
          <Alert color="orange" py="xs" className="break-anywhere">
            This round has no check “{open}”. The link may be from an earlier one.
          </Alert>
        )}
        {groups.map((group) => (
          <Paper key={group} component="section" aria-label={group} style={{ overflow: 'clip' }}>
            <Title order={2} px="md" py="sm">
              {group}
            </Title>
            {withStatus(checks, ...BY_GRAVITY)
              .filter(({ groupTitle }) => groupTitle === group)
              .map((check) => (
                <Accordion.Item
                  key={check.id}
                  value={check.id}
                  style={{ borderBottom: 0, borderTop: '1px solid var(--item-border-color)' }}
                >
                  <Accordion.Control
                    ref={check.id === open ? control : undefined}
                    style={{ scrollMarginTop: 56, outlineOffset: -2 }}
                    styles={{ label: { paddingBlock: 10 } }}
                  >
                    <Heading check={check} comments={commentsOn(release, check.id).length} />
                  </Accordion.Control>
                  <Accordion.Panel>
                    {check.id === open && <CheckPanel release={release} check={check} />}
                  </Accordion.Panel>
                </Accordion.Item>
              ))}
          </Paper>
        ))}
      </Stack>
    </Accordion>
  );
}

function Heading({ check, comments }: { check: Check; comments: number }): ReactNode {
  return (
    <Group component="span" gap="xs" wrap="nowrap" align="start" pr="sm">
      <StatusMark status={check.status} width={STATUS_WIDTH} />
      <Stack component="span" gap={0} flex={1} miw={0} className="break-anywhere">
        <Text span size="sm" fw={600}>
          {check.title}
        </Text>
        <CheckSummary check={check} />
      </Stack>
      {comments > 0 && (
        <Badge component="span" color="gray" flex="none" leftSection={<IconMessage size={12} />}>
          {countOf(comments, 'comment')}
        </Badge>
      )}
      {check.severity === 'block' && (
        <Badge component="span" color="gray" variant="default" flex="none">
          Blocking
        </Badge>
      )}
    </Group>
  );
}
