import { Button, Grid, Group, MultiSelect, Select, Stack, Text, Textarea, TextInput } from '@mantine/core';
import { IconUpload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { graphql, request } from '../../api/graphql';
import type { Models } from '../../models/use-models';
import { useProject } from '../../projects/project';
import { Failure } from '../../shared/failure';
import { distinctNames } from '../../shared/names';
import { onSubmit } from '../../shared/on-submit';
import { useReleases } from '../list/use-releases';
import { releasePath } from '../paths';
import { useReleaseAction, type Release } from '../release';
import { useRuleSets, versionText } from '../rules/use-rule-sets';
import { subjectOf, type Plan } from './plan';

const CREATE = graphql(`
  mutation CreateRelease($slug: String!, $release: ReleaseInput!) {
    createRelease(project: $slug, release: $release) {
      name
    }
  }
`);

/** Select takes an empty value for no choice. */
const NO_SECTION = ' ';

interface Props {
  models: Models;
  revised: Release | undefined;
  plan: Plan;
  onChange(changes: Partial<Plan>): void;
  onUpload(): void;
  onClose(): void;
  /** Notices, above the buttons. */
  children: ReactNode;
}

export function ReleaseForm({
  models,
  revised,
  plan,
  onChange,
  onUpload,
  onClose,
  children,
}: Props): ReactNode {
  const { slug, wafers } = useProject();
  const navigate = useNavigate();
  const releases = useReleases();
  const ruleSets = useRuleSets();
  const { library, version, section } = subjectOf(plan, models, releases.data ?? []);
  const name = plan.name.trim();
  const create = useReleaseAction((draft: boolean) =>
    request(CREATE, {
      slug,
      release: {
        ...plan,
        name,
        library: library.name,
        version: version.number,
        section,
        lots: plan.lots.length > 0 ? plan.lots : null,
        note: plan.note.trim(),
        draft,
      },
    }),
  );
  // The server would take the name of an open release for a revision of it.
  const isTaken =
    !revised && !create.isPending && !create.isSuccess && releases.data?.some((one) => one.name === name);
  const isReady = name !== '' && !isTaken && releases.data !== undefined && !create.isPending;
  const submit = (draft: boolean): void =>
    create.mutate(draft, {
      onSuccess: ({ createRelease }) =>
        revised ? onClose() : void navigate(releasePath(slug, createRelease.name)),
    });
  const earlier = (releases.data ?? []).filter(({ state }) => state === 'released' || state === 'superseded');
  return (
    <form onSubmit={onSubmit(() => isReady && submit(false))}>
      <Stack gap="sm">
        {revised ? (
          <Text size="sm" c="dimmed">
            You become one of its authors, who cannot approve it. Other inputs begin a new round, which voids
            approvals and waivers.
          </Text>
        ) : (
          <TextInput
            label="Name"
            placeholder="Such as pdk-1.4.0"
            required
            autoFocus
            data-autofocus
            error={isTaken && 'The project already has a release of this name.'}
            value={plan.name}
            onChange={({ target }) => onChange({ name: target.value })}
          />
        )}
        <Grid gap="sm" align="end">
          <Grid.Col span="auto">
            <Select
              label="Library"
              allowDeselect={false}
              data={models.libraries.map((one) => one.name)}
              value={library.name}
              onChange={(next) => onChange({ library: next ?? undefined, version: undefined })}
            />
          </Grid.Col>
          <Grid.Col span={2}>
            <Select
              label="Version"
              allowDeselect={false}
              data={library.versions.map(({ number }) => ({ value: String(number), label: `v${number}` }))}
              value={String(version.number)}
              onChange={(next) => onChange({ version: Number(next) })}
            />
          </Grid.Col>
          {version.sections.some((one) => one.name !== null) && (
            <Grid.Col span="auto">
              <Select
                label="Section"
                allowDeselect={false}
                data={version.sections.map((one) => ({
                  value: one.name ?? NO_SECTION,
                  label: one.name ?? 'Outside the sections',
                }))}
                value={section ?? NO_SECTION}
                onChange={(next) => onChange({ section: next?.trim() || null })}
              />
            </Grid.Col>
          )}
          <Grid.Col span="content">
            <Button variant="default" leftSection={<IconUpload size={16} />} onClick={onUpload}>
              Upload another
            </Button>
          </Grid.Col>
        </Grid>
        <MultiSelect
          label="Lots to judge it on"
          placeholder={plan.lots.length === 0 ? "All of the project's" : undefined}
          searchable
          data={distinctNames([...wafers.map(({ lot }) => lot), ...plan.lots])}
          value={plan.lots}
          onChange={(lots) => onChange({ lots })}
        />
        <Group grow gap="sm" align="start">
          <Select
            label="Rule set"
            allowDeselect={false}
            data={ruleSets.data?.map((one) => ({
              value: one.name,
              label: `${one.name}, ${versionText(one.version)}`,
            }))}
            value={plan.rules}
            onChange={(next) => next && onChange({ rules: next })}
          />
          <Select
            label="Previous release"
            placeholder={earlier.length > 0 ? 'The latest' : 'None yet'}
            disabled={earlier.length === 0 && plan.previous === null}
            clearable
            clearButtonProps={{ 'aria-label': 'Clear the previous release' }}
            data={[
              ...new Set([...earlier.map((one) => one.name), ...(plan.previous ? [plan.previous] : [])]),
            ]}
            value={plan.previous}
            onChange={(previous) => onChange({ previous })}
          />
        </Group>
        <Textarea
          label="Note (optional)"
          placeholder="What an approver should know"
          autosize
          minRows={2}
          maxRows={6}
          value={plan.note}
          onChange={({ target }) => onChange({ note: target.value })}
        />
        {children}
        <Failure title="This was refused" error={create.error ?? releases.error ?? ruleSets.error} />
        <Group justify="end" gap="xs">
          <Button variant="subtle" color="gray" onClick={onClose}>
            Cancel
          </Button>
          {!revised?.round && (
            <Button
              variant="default"
              disabled={!isReady}
              loading={create.isPending && create.variables}
              onClick={() => submit(true)}
            >
              Keep as draft
            </Button>
          )}
          <Button type="submit" disabled={!isReady} loading={create.isPending && !create.variables}>
            Run the checks
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
