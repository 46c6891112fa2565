import { Button, Checkbox, FileButton, Group, Stack, Textarea, TextInput, Title } from '@mantine/core';
import { IconDownload, IconFileUpload } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { onSubmit } from '../shared/on-submit';
import { Section } from '../shared/section';
import { SizeFields, sizeIn } from './fields';
import { ModelFiles, Receipt, useExport } from './model-files';

const ICON = <IconDownload size={16} />;
const PASTED = 'pasted card';

/** Foundry libraries are often Latin-1, and their µ may be a number's suffix. */
async function textOf(file: File): Promise<string> {
  const bytes = await file.arrayBuffer();
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('latin1').decode(bytes);
  }
}

export function Downloads({ kind }: { kind: string }): ReactNode {
  const [card, setCard] = useState({ cardFile: PASTED, card: '' });
  const { mutate, data, error, isPending } = useExport(kind);
  const choose = async (file: File | null): Promise<void> => {
    if (file) setCard({ cardFile: file.name, card: await textOf(file) });
  };
  const exportCard = (typed: Record<string, string>): void =>
    mutate({
      format: 'ngspice',
      name: typed.name.trim() || undefined,
      cardModel: typed.cardModel.trim() || undefined,
      scaling: typed.scales ? 'area' : 'fixed',
      ...card,
      ...sizeIn(typed),
    });
  return (
    <Section
      title="Downloads"
      description="The Spectre and ngspice files define each instance's δ at any size, for use in your own subcircuit. The Spectre file has not been run in Spectre."
    >
      <ModelFiles kind={kind} />
      <form aria-label="ngspice library" onSubmit={onSubmit(exportCard)}>
        <Stack gap="xs">
          <Title order={3} mt="xs">
            An ngspice library from your card
          </Title>
          <Textarea
            label="Gummel-Poon or HICUM/L2 card"
            description="Give the size that the card describes below. The card is not stored."
            placeholder={`.model my_${kind} ${kind} is=2e-17 bf=150 cje=6f cjc=3f tf=5p`}
            required
            withAsterisk={false}
            rows={4}
            resize="vertical"
            spellCheck={false}
            styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
            value={card.card}
            onChange={({ target }) => setCard({ cardFile: PASTED, card: target.value })}
          />
          <Group align="end">
            <FileButton onChange={choose}>
              {(props) => (
                <Button variant="default" leftSection={<IconFileUpload size={16} />} {...props}>
                  Choose a file
                </Button>
              )}
            </FileButton>
            <TextInput name="cardModel" label="Model in the file" placeholder="The only one" />
            <TextInput name="name" label="Subcircuit name" placeholder="The model's, with _mm" />
          </Group>
          <Group align="end">
            <SizeFields copies={false} />
            <Checkbox name="scales" label="Scale by area to other sizes" mb={8} />
            <Button type="submit" leftSection={ICON} loading={isPending}>
              ngspice library
            </Button>
          </Group>
        </Stack>
      </form>
      <Receipt data={data} error={error} />
    </Section>
  );
}
