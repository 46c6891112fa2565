import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Section } from '../../shared/section';
import { CheckLink } from '../checks/check-link';
import type { Check } from '../checks/use-checks';
import type { Release } from '../release';
import { Remark } from './remark';
import { commentsOn, Thread } from './thread';

export function Discussion({ release, checks }: { release: Release; checks: Check[] }): ReactNode {
  const discussed = [...new Set(release.comments.flatMap(({ check }) => check ?? []))];
  return (
    <>
      <Section
        title="On the release"
        description={
          commentsOn(release, null).length === 0 &&
          'No comments yet. Each check has a thread of its own, too.'
        }
      >
        {release.note && (
          <Text size="sm" className="as-typed">
            <b>Its note:</b> {release.note}
          </Text>
        )}
        <Thread release={release} check={null} />
      </Section>
      {discussed.length > 0 && (
        <Section title="On its checks">
          {discussed.map((id) => {
            const check = checks.find((one) => one.id === id);
            return (
              <Stack key={id} gap={6} align="start">
                {check ? (
                  <CheckLink id={id} fw={600}>
                    {check.title}
                  </CheckLink>
                ) : (
                  <Text size="sm" fw={600}>
                    {id}
                  </Text>
                )}
                {commentsOn(release, id).map(({ by, at, round, text }, i) => (
                  <Remark key={i} by={by} at={at} did={`in round ${round},`}>
                    {text}
                  </Remark>
                ))}
              </Stack>
            );
          })}
        </Section>
      )}
    </>
  );
}
