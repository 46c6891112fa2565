import { Input, Modal, SimpleGrid, Stack, Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { SaveOrCancel, useEditDefinition } from '../../devices/edit-definition';
import { useProject } from '../../projects/project';
import { Symbols } from '../../quantities/symbols';
import type { Models } from '../use-models';

const WINDOWS = [
  ['vbe', 'Vbe'],
  ['vce', 'Vce'],
] as const;

/** Edits verify_vbe, verify_vce and limits of campaign.yaml. What is typed is checked by the server, as that file is. */
export function LimitsDialog({ models, onClose }: { models: Models; onClose(): void }): ReactNode {
  const settings = useProject().settings as { limits?: Record<string, unknown> };
  const edit = useEditDefinition(onClose);
  const [window, setWindow] = useState({
    vbe: models.window.vbe.map(String),
    vce: models.window.vce.map(String),
  });
  const [limits, setLimits] = useState(() =>
    Object.fromEntries(
      Object.entries(settings.limits ?? {}).map(([quantity, limit]) => [
        quantity,
        String(limit).replace('%', '').trim(),
      ]),
    ),
  );
  const changed = WINDOWS.filter(([key]) => window[key].join() !== models.window[key].join());
  const edited = {
    ...settings,
    ...Object.fromEntries(changed.map(([key]) => [`verify_${key}`, window[key].map((end) => `${end} V`)])),
    limits: Object.fromEntries(
      Object.entries(limits).flatMap(([quantity, limit]) =>
        limit.trim() ? [[quantity, `${limit.trim()} %`]] : [],
      ),
    ),
  };
  return (
    <Modal
      opened
      onClose={onClose}
      size="xl"
      title={<b>Window and limits</b>}
      closeButtonProps={{ 'aria-label': 'Close' }}
    >
      <Stack>
        <Text size="sm" c="dimmed">
          These are settings of the project's campaign.yaml. A change makes its verifications stale.
        </Text>
        <Input.Wrapper labelElement="div" label="Biases that count" description="In the signs of an NPN.">
          <SimpleGrid cols={{ base: 2, sm: 4 }} mt={6} spacing="xs">
            {WINDOWS.flatMap(([key, name]) =>
              ['from', 'to'].map((end, i) => (
                <TextInput
                  key={key + end}
                  size="xs"
                  label={<Symbols>{`${name} ${end}`}</Symbols>}
                  inputMode="decimal"
                  rightSection={<Text size="xs">V</Text>}
                  value={window[key][i]}
                  onChange={({ target }) =>
                    setWindow({ ...window, [key]: window[key].with(i, target.value) })
                  }
                />
              )),
            )}
          </SimpleGrid>
        </Input.Wrapper>
        <Input.Wrapper
          labelElement="div"
          label="Largest RMS error allowed"
          description="A quantity without a limit is shown, but not judged."
        >
          <SimpleGrid cols={{ base: 3, sm: 6 }} mt={6} spacing="xs">
            {models.quantities.map(({ quantity, label, description }) => (
              <TextInput
                key={quantity}
                size="xs"
                label={<Symbols>{label}</Symbols>}
                aria-label={`Limit on ${quantity}`}
                title={description}
                inputMode="decimal"
                rightSection={<Text size="xs">%</Text>}
                value={limits[quantity] ?? ''}
                onChange={({ target }) => setLimits({ ...limits, [quantity]: target.value })}
              />
            ))}
          </SimpleGrid>
        </Input.Wrapper>
        <SaveOrCancel edit={edit} definition={{ settings: edited }} onCancel={onClose} label="Save" />
      </Stack>
    </Modal>
  );
}
