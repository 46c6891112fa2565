import { Flex, NavLink, Paper, Stack, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { useViewer } from '../../account/viewer';
import { Age } from '../../shared/age';
import { useSelection } from '../../shared/use-selection';
import { Waiting } from '../../shared/waiting';
import { NewRuleSet } from './new-rule-set';
import { RulesEditor } from './rules-editor';
import { useRuleSets, useRuleSetVersions } from './use-rule-sets';

const LINK = { component: 'button', className: 'break-anywhere', style: { borderRadius: 6 }, py: 4 } as const;

export function RulesView(): ReactNode {
  const { canEdit } = useViewer();
  const [wished, select] = useSelection();
  const name = wished.rules ?? 'default';
  const sets = useRuleSets();
  const versions = useRuleSetVersions(name);
  if (!sets.data) return <Waiting query={sets} />;
  const latest = versions.data?.at(0);
  const shown = versions.data?.find(({ version }) => String(version) === wished.version) ?? latest;
  const open = (rules: string): void => select({ rules, version: undefined });
  return (
    <Flex gap="md" direction={{ base: 'column', md: 'row' }} align={{ md: 'start' }}>
      <Stack w={{ md: 260 }} flex="none" pos={{ md: 'sticky' }} top={16}>
        <Paper component="nav" aria-label="Rule sets" p="xs">
          <Title order={3} px="sm" py={4}>
            Rule sets
          </Title>
          {sets.data.map((one) => (
            <NavLink
              {...LINK}
              key={one.name}
              label={one.name}
              aria-current={one.name === name && 'page'}
              onClick={() => open(one.name)}
            />
          ))}
          {canEdit && shown && (
            <Stack mt="xs">
              <NewRuleSet original={shown} taken={sets.data.map((one) => one.name)} onCreated={open} />
            </Stack>
          )}
        </Paper>
        {versions.data && (
          <Paper component="nav" aria-label="Versions" p="xs" mah="50vh" style={{ overflowY: 'auto' }}>
            <Title order={3} px="sm" py={4}>
              Versions
            </Title>
            {versions.data.map((one) => (
              <NavLink
                {...LINK}
                key={one.version}
                label={one.version === 0 ? 'Built in' : `Version ${one.version}`}
                description={
                  one.createdAt && (
                    <>
                      {one.createdBy}, <Age of={one.createdAt} />
                    </>
                  )
                }
                aria-current={one === shown && 'page'}
                onClick={() => select({ version: one === latest ? undefined : String(one.version) })}
              />
            ))}
          </Paper>
        )}
      </Stack>
      {shown && latest ? (
        <RulesEditor key={`${name} ${wished.version}`} shown={shown} latest={latest} />
      ) : (
        <Stack flex={1}>
          <Waiting query={versions} />
        </Stack>
      )}
    </Flex>
  );
}
