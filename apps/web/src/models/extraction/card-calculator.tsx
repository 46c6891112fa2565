import { Alert, Button, Code, Group, Skeleton } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { graphql, request } from '../../api/graphql';
import { useProject } from '../../projects/project';
import { Copy } from '../../shared/copy';
import { Failure } from '../../shared/failure';
import { saveFile } from '../../shared/save-file';
import { Section } from '../../shared/section';
import { useSelection } from '../../shared/use-selection';
import { NumberEntry } from './number-entry';
import type { Run } from './use-extractions';
import type { Outcome } from './use-outcome';

const CARD = graphql(`
  query ExtractionCard($slug: String!, $number: Int!, $w: Float!, $l: Float!, $nf: Int!) {
    project(slug: $slug) {
      extractionCard(number: $number, w: $w, l: $l, nf: $nf)
    }
  }
`);

const LABELS = { w: 'Width (µm)', l: 'Length (µm)', nf: 'Fingers' };
const WORDS = { w: 'width', l: 'length', nf: 'number of fingers' };
const KEYS = Object.keys(LABELS) as (keyof typeof LABELS)[];

export function CardCalculator({
  run: { number, recipe },
  sizes,
}: {
  run: Run;
  sizes: Outcome['sizes'];
}): ReactNode {
  const { slug } = useProject();
  const [wished, select] = useSelection();
  const [w, l, nf] = KEYS.map((key) => Number(wished[key]) || sizes[0][key]);
  const size = { w, l, nf };
  const { data: card, error } = useQuery({
    queryKey: ['extraction-card', slug, number, size],
    queryFn: async () => (await request(CARD, { slug, number, ...size })).project.extractionCard,
    staleTime: Infinity,
  });
  const beyond = KEYS.filter(
    (key) => sizes.every((one) => one[key] < size[key]) || sizes.every((one) => one[key] > size[key]),
  );
  return (
    <Section
      title="Card of one size"
      description="A subcircuit of plain numbers, for a simulator or a flow that takes no expressions."
    >
      <Group gap="xs" align="start">
        {KEYS.map((key) => (
          <NumberEntry
            key={key}
            w={110}
            label={LABELS[key]}
            value={size[key]}
            faultOf={(value) =>
              value <= 0 ? 'Above 0' : key === 'nf' && value % 1 ? 'A whole number' : undefined
            }
            onCommit={(value) => select({ [key]: String(value) })}
          />
        ))}
        <Group gap="xs" mt={25}>
          <Button
            size="xs"
            variant="default"
            leftSection={<IconDownload size={14} />}
            disabled={!card}
            onClick={() => saveFile(`${recipe.name}_w${w}_l${l}_nf${nf}.lib`, card ?? '')}
          >
            Download the card
          </Button>
          {card && <Copy value={card} what="card" />}
        </Group>
      </Group>
      {beyond.length > 0 && (
        <Alert color="orange" py="xs">
          Extrapolated: this lies beyond the measured sizes in {beyond.map((key) => WORDS[key]).join(' and ')}
          .
        </Alert>
      )}
      <Failure error={error} />
      {card ? (
        <Code block h={280} tabIndex={0} aria-label="Card" style={{ overflow: 'auto' }}>
          {card}
        </Code>
      ) : (
        !error && <Skeleton h={280} />
      )}
    </Section>
  );
}
