import { Stack, Tabs } from '@mantine/core';
import { useEffect, useRef, type ReactNode } from 'react';
import { useParams } from 'react-router';
import { Failure } from '../../shared/failure';
import { Section } from '../../shared/section';
import { choose, useSelection } from '../../shared/use-selection';
import { Waiting } from '../../shared/waiting';
import { CheckList } from '../checks/check-list';
import { useChecks } from '../checks/use-checks';
import { Downloads } from '../evidence/downloads';
import { Frozen } from '../evidence/frozen';
import { Reproductions } from '../evidence/reproductions';
import { isOpen, useRelease, type Release } from '../release';
import { Approvals } from './approvals';
import { Attention } from './attention';
import { Changes } from './changes';
import { Discussion } from './discussion';
import { Heading } from './heading';
import { History } from './history';
import { NextStep } from './next-step';
import classes from './release-page.module.css';
import { Verdict } from './verdict';

export function ReleasePage(): ReactNode {
  const { name = '' } = useParams();
  const query = useRelease(name);
  if (!query.data) return <Waiting query={query} />;
  return (
    <>
      <Heading key={`heading ${name}`} release={query.data} />
      <Failure title="This page may be out of date" error={query.error} />
      <Review key={name} release={query.data} />
    </>
  );
}

function Review({ release }: { release: Release }): ReactNode {
  const [wished, select] = useSelection();
  const query = useChecks(release);
  const tabs = useRef<HTMLDivElement>(null);
  const isLoaded = query.data !== undefined;
  // The parts lie below the first screen. A frame later, since the router restores the scroll position of a visit.
  useEffect(() => {
    if (wished.view === undefined || !isLoaded) return;
    const frame = requestAnimationFrame(() => tabs.current?.scrollIntoView({ block: 'start' }));
    return () => cancelAnimationFrame(frame);
  }, [wished.view, isLoaded]);
  const { round, comments, approvals } = release;
  const isChecked = round?.state === 'done';
  // No verdict and no decision without the checks that they rest on.
  if (isChecked && !query.data) return <Waiting query={query} />;
  const checks = query.data ?? [];
  const views = [
    ...(isChecked
      ? [
          {
            value: 'checks',
            label: `All ${checks.length} checks`,
            body: <CheckList release={release} checks={checks} />,
          },
        ]
      : []),
    {
      value: 'frozen',
      label: round ? 'What is frozen' : 'What will be frozen',
      body: <Frozen release={release} />,
    },
    {
      value: 'discussion',
      label: comments.length > 0 ? `Comments (${comments.length})` : 'Comments',
      body: <Discussion release={release} checks={checks} />,
    },
    { value: 'history', label: 'History', body: <History release={release} /> },
    ...(isChecked
      ? [{ value: 'reproduce', label: 'Reproduce', body: <Reproductions release={release} /> }]
      : []),
  ];
  const view = choose(
    views.map(({ value }) => value),
    wished.view,
  );
  const parts = (
    <Tabs
      ref={tabs}
      style={{ scrollMargin: 16 }}
      variant="pills"
      value={view}
      onChange={(next) => select({ view: next ?? undefined, check: undefined })}
    >
      <Tabs.List aria-label="Parts of the release">
        {views.map(({ value, label }) => (
          <Tabs.Tab key={value} value={value}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={view} pt="md">
        <Stack>{views.find(({ value }) => value === view)?.body}</Stack>
      </Tabs.Panel>
    </Tabs>
  );
  const changes = isChecked && <Changes project={release.project} round={round} checks={checks} />;
  return (
    <>
      <Verdict release={release} checks={checks} />
      <div className={classes.columns}>
        <div className={classes.side}>
          {isOpen(release) ? (
            <>
              <NextStep release={release} checks={checks} />
              {changes}
            </>
          ) : (
            <>
              <Downloads release={release} />
              {approvals.length > 0 && (
                <Section title="Approvals">
                  <Approvals release={release} />
                </Section>
              )}
            </>
          )}
        </div>
        {!isChecked ? (
          parts
        ) : (
          <div className={classes.main}>
            <Attention round={round} checks={checks} />
            {isOpen(release) ? <Downloads release={release} /> : changes}
          </div>
        )}
      </div>
      {isChecked && parts}
    </>
  );
}
