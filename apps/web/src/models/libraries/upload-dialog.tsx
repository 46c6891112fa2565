import { Autocomplete, Button, Group, Modal, Select, Stack, Text, TextInput } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { graphql, request } from '../../api/graphql';
import { hasCode } from '../../api/rest';
import { useProject } from '../../projects/project';
import { Failure } from '../../shared/failure';
import { countOf } from '../../shared/format';
import { onSubmit } from '../../shared/on-submit';
import type { ChosenCampaign } from '../../uploads/campaign-files';
import { storeBlobs } from '../../uploads/store-blobs';
import { modelsKey, type Library } from '../use-models';

const UPLOAD = graphql(`
  mutation UploadLibrary($slug: String!, $name: String!, $library: LibraryInput!) {
    uploadLibrary(project: $slug, name: $name, library: $library) {
      isNew
      unused
      version {
        number
        entry
      }
    }
  }
`);

const SIMULATORS = [
  { value: 'auto', label: 'The first that can run each device' },
  { value: 'built-in', label: 'Built-in solver' },
  { value: 'ngspice-wasm', label: 'ngspice in WebAssembly' },
  { value: 'ngspice-native', label: "The server's native ngspice" },
];

interface Props {
  chosen: ChosenCampaign;
  libraries: Library[];
  /** Given what became of the files, unless the user gave up. */
  onClose(receipt?: string, uploaded?: { library: string; version: number }): void;
}

/** That of the library whose main file is among the files, or else that of the folder or the first file. */
function likelyName({ name, files }: ChosenCampaign, libraries: Library[]): string {
  const known = libraries.find(({ versions }) => files.some(({ path }) => path === versions[0].entry));
  return known?.name ?? (name ?? files[0].path.replace(/(\.tar)?\.\w+$/, '')).replace(/[^\w.-]+/g, '-');
}

export function UploadDialog({ chosen, libraries, onClose }: Props): ReactNode {
  const { slug } = useProject();
  const client = useQueryClient();
  const [name, setName] = useState(() => likelyName(chosen, libraries));
  const latest = libraries.find((library) => library.name === name)?.versions[0];
  const paths = chosen.files.map(({ path }) => path);
  const { mutate, error, isPending } = useMutation({
    async mutationFn({ entry, note, simulator, model, params }: Record<string, string>) {
      const hashes = await storeBlobs(
        chosen.files.map(({ file }) => file),
        new AbortController().signal,
        () => undefined,
      );
      const files = paths.map((path, i) => ({ path, sha256: hashes[i] }));
      const library = {
        files,
        entry: entry || null,
        note: note || null,
        simulator,
        model: model.trim(),
        params: params.trim(),
      };
      const { isNew, unused, version } = (await request(UPLOAD, { slug, name, library })).uploadLibrary;
      await client.invalidateQueries({ queryKey: modelsKey(slug) });
      const made = isNew
        ? `Version ${version.number} of ${name} was made from ${version.entry}.`
        : `This is already version ${version.number} of ${name}.`;
      const some = `${unused.slice(0, 10).join(', ')}${unused.length > 10 ? ` and ${unused.length - 10} more` : ''}`;
      const receipt = unused.length > 0 ? `${made} Left out, as it does not include them: ${some}.` : made;
      return { receipt, version: version.number };
    },
    onSuccess: ({ receipt, version }) => onClose(receipt, { library: name, version }),
  });
  const candidates = hasCode(error, 'invalid-input')
    ? (error.details.candidates as string[] | undefined)
    : undefined;
  return (
    <Modal
      opened
      onClose={() => onClose()}
      size="lg"
      title={<b>Upload a library</b>}
      closeButtonProps={{ 'aria-label': 'Close' }}
    >
      <form onSubmit={onSubmit((fields) => mutate(fields))}>
        <Stack gap="sm">
          <Text size="sm" c="dimmed" className="break-anywhere">
            {paths.length === 1 ? paths[0] : countOf(paths.length, 'file')}, as{' '}
            {latest ? `version ${latest.number + 1} of ${name}` : 'a new library'}.
          </Text>
          <Group grow align="start">
            <Autocomplete
              label="Library"
              required
              data={libraries.map((library) => library.name)}
              value={name}
              onChange={setName}
            />
            <Autocomplete
              label="Main file"
              name="entry"
              placeholder="The one that no other includes"
              data={candidates ?? (paths.length > 1 ? paths : [])}
              limit={50}
            />
          </Group>
          <TextInput label="Note" name="note" placeholder="What changed" data-autofocus />
          {/* Another library brings its own settings. */}
          <Stack gap="sm" key={latest?.library}>
            <Select
              label="Simulator"
              name="simulator"
              data={SIMULATORS}
              defaultValue={latest?.simulator ?? 'auto'}
              allowDeselect={false}
            />
            <Group grow align="start">
              <TextInput
                label="Model for every device"
                name="model"
                placeholder="As in the device table"
                defaultValue={latest?.model ?? ''}
              />
              <TextInput
                label="Its parameters"
                name="params"
                placeholder="As in the device table"
                defaultValue={latest?.params ?? ''}
                description="{w_um}, {l_um} and {fingers} are filled in."
                inputWrapperOrder={['label', 'input', 'description']}
              />
            </Group>
          </Stack>
          <Failure title="The library was refused" error={error} />
          <Group justify="end">
            <Button variant="default" onClick={() => onClose()}>
              Cancel
            </Button>
            <Button type="submit" loading={isPending}>
              Upload
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
