import { Group, SimpleGrid } from '@mantine/core';
import { IconArrowsDiff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Empty } from '../../shared/empty';
import { Section } from '../../shared/section';
import { useSelection } from '../../shared/use-selection';
import { NoLibrary } from '../no-library';
import { Outcome } from '../outcome';
import { RunStatus } from '../run-status';
import { addressOf, choiceOf, subjectOf, type Choice, type Subject } from '../subject';
import { SubjectPickers } from '../subject-pickers';
import type { Models } from '../use-models';
import { Changes } from './changes';

const BASELINE = 'base-';

/** The version before, or for a first version another of its sections, a verified one if there is any. */
function usualBaseline({ verifications }: Models, subject: Subject): Choice {
  const choice = choiceOf(subject);
  if (choice.version > 1) return { ...choice, version: choice.version - 1 };
  const others = subject.version.sections.filter(({ name }) => name !== choice.section);
  const verified = others.find(({ name }) =>
    verifications.some(({ library, section }) => library === choice.library && section === name),
  );
  return { ...choice, section: (verified ?? others.at(0))?.name ?? null };
}

export function CompareView({ models }: { models: Models }): ReactNode {
  const [wished, select] = useSelection();
  if (models.libraries.length === 0) return <NoLibrary />;
  const current = subjectOf(models, wished);
  const baseline = subjectOf(models, wished, BASELINE, usualBaseline(models, current));
  const sides = [
    { title: 'Baseline', prefix: BASELINE, subject: baseline },
    { title: 'Candidate', prefix: '', subject: current },
  ];
  // Both go into the address, so that a change to one does not move the other's default.
  const both = {
    ...addressOf(choiceOf(baseline), BASELINE),
    ...addressOf(choiceOf(current)),
    run: wished.run,
    [`${BASELINE}run`]: wished[`${BASELINE}run`],
  };
  const [before, after] = [baseline.run, current.run];
  return (
    <>
      <SimpleGrid cols={{ base: 1, md: 2 }}>
        {sides.map(({ title, prefix, subject }) => {
          const change = (choice: Choice, run?: number): void =>
            select({ ...both, ...addressOf(choice, prefix, run) });
          return (
            <Section key={title} title={title} actions={subject.run && <Outcome run={subject.run} />}>
              <Group align="end" gap="sm">
                <SubjectPickers models={models} subject={subject} onChange={change} />
              </Group>
              <RunStatus subject={subject} onStarted={(run) => change(choiceOf(subject), run)} />
            </Section>
          );
        })}
      </SimpleGrid>
      {before && before.number === after?.number ? (
        <Empty icon={IconArrowsDiff} title="Both sides are the same verification">
          Choose another version or section for one of them, or upload a new version.
        </Empty>
      ) : (
        before?.state === 'done' &&
        after?.state === 'done' && <Changes run={after} baseline={before} quantities={models.quantities} />
      )}
    </>
  );
}
