import { Anchor, Table } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { fileColumns } from '../../models/libraries/file-columns';
import { useModels } from '../../models/use-models';
import { DataTable } from '../../shared/data-table';
import { countOf, listOf } from '../../shared/format';
import { Section } from '../../shared/section';
import { Waiting } from '../../shared/waiting';
import { libraryText } from '../brief';
import { releasePath, rulesPath } from '../paths';
import type { Release, Round } from '../release';
import { versionText } from '../rules/use-rule-sets';
import { Hash } from './hash';

const link = (to: string, text: string): ReactNode => (
  <Anchor component={Link} to={to} inherit>
    {text}
  </Anchor>
);

function measurementsText({ lots, wafers, dies, files, results }: NonNullable<Round['evidence']>): string {
  const counts = { lot: lots, wafer: wafers, die: dies, 'raw file': files, result: results };
  return Object.entries(counts)
    .map(([noun, count]) => countOf(count, noun))
    .join(' · ');
}

function factsOf(release: Release): [string, ReactNode][] {
  const { project, round, lots, rules, namedPrevious } = release;
  const previous = round ? round.previous : namedPrevious;
  return [
    ['Library', link(`/projects/${project}/models?view=libraries`, libraryText(release))],
    ['Lots', lots ? listOf(lots) : "All of the project's"],
    ['Measurements', round?.evidence && measurementsText(round.evidence)],
    ['Recipe', round && link(`/projects/${project}/methods`, `Version ${round.recipeVersion}`)],
    [
      'Rule set',
      round
        ? link(
            rulesPath(project, round.rules, round.rulesVersion),
            `${round.rules}, ${versionText(round.rulesVersion)}`,
          )
        : `${rules}, in its latest version`,
    ],
    [
      'Previous release',
      previous ? link(releasePath(project, previous), previous) : round ? 'None' : 'The latest, if any',
    ],
    ['Simulated by', round?.evidence && listOf(round.evidence.simulators)],
    ['Fingerprint', round && <Hash value={round.fingerprint} what="fingerprint of the inputs" />],
  ];
}

export function Frozen({ release }: { release: Release }): ReactNode {
  const { round } = release;
  return (
    <>
      <Section
        title="Inputs"
        description={
          round ? `As they were when round ${round.number} began.` : 'They are frozen when the checks begin.'
        }
      >
        <Table aria-label="Inputs" className="break-anywhere">
          <Table.Tbody>
            {factsOf(release).map(
              ([name, fact]) =>
                fact && (
                  <Table.Tr key={name}>
                    <Table.Th scope="row" c="dimmed" fw={500} w={160}>
                      {name}
                    </Table.Th>
                    <Table.Td>{fact}</Table.Td>
                  </Table.Tr>
                ),
            )}
          </Table.Tbody>
        </Table>
      </Section>
      <LibraryFiles release={release} />
    </>
  );
}

function LibraryFiles({ release }: { release: Release }): ReactNode {
  const models = useModels();
  const version = models.data?.libraries
    .find(({ name }) => name === release.library)
    ?.versions.find(({ number }) => number === release.version);
  if (!version) return <Waiting query={models} />;
  return (
    <Section
      title="Library files"
      description="The bundle's manifest lists these hashes, and those of the raw files."
    >
      <DataTable
        label="Library files"
        rows={version.files}
        columns={[
          ...fileColumns(version.entry),
          {
            head: 'SHA-256',
            width: 1,
            cell: ({ path, sha256 }) => <Hash value={sha256} what={`hash of ${path}`} />,
          },
        ]}
      />
    </Section>
  );
}
