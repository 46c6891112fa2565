import { Alert, Button, FileButton, Group, SegmentedControl, Stack, Text, Title } from '@mantine/core';
import { IconDownload, IconUpload } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useViewer } from '../../account/viewer';
import { Failure } from '../../shared/failure';
import { saveFile } from '../../shared/save-file';
import { choose, useSelection } from '../../shared/use-selection';
import { LeaveGuard } from './leave-guard';
import { RulesForm } from './rules-form';
import { SaveBar, type Draft } from './save-bar';
import { useProblem } from './use-problem';
import { versionText, type RuleSet } from './use-rule-sets';
import { YamlEditor, type YamlHandle } from './yaml-editor';

const MODES = [
  { value: 'form', label: 'Form' },
  { value: 'yaml', label: 'YAML' },
];
const LARGEST_IMPORT_BYTES = 100_000;

/** An earlier version is read only, until it is taken as the start of a new one. */
export function RulesEditor({ shown, latest }: { shown: RuleSet; latest: RuleSet }): ReactNode {
  const { canEdit } = useViewer();
  const [wished, select] = useSelection();
  const [draft, setDraft] = useState<Draft>();
  const [isSaved, setSaved] = useState(false);
  const [sought, setSought] = useState<{ line: number }>();
  const yaml = useRef<YamlHandle>(null);
  const resetFile = useRef<() => void>(null);
  const text = draft?.text ?? shown.text;
  const problem = useProblem(text);
  const mode = choose(['form', 'yaml'], wished.as);
  const isEarlier = shown.version !== latest.version && !draft;
  const readOnly = !canEdit || isEarlier;
  const edit = (next: string): void => {
    setSaved(false);
    setDraft(
      next === latest.text && shown === latest
        ? undefined
        : { text: next, basedOn: draft?.basedOn ?? latest.version },
    );
  };
  const load = useMutation({
    async mutationFn(file: File) {
      if (file.size > LARGEST_IMPORT_BYTES) throw new Error(`${file.name} is too large for a rule set.`);
      edit((await file.text()).replaceAll('\r\n', '\n'));
    },
    onSettled: () => resetFile.current?.(),
  });
  useEffect(() => {
    if (sought && mode === 'yaml') yaml.current?.show(sought.line);
  }, [sought, mode]);
  // Only once the guard has gone with the draft.
  useEffect(() => {
    if (isSaved && wished.version !== undefined) select({ version: undefined });
  });
  return (
    <Stack flex={1} miw={0}>
      <Group justify="space-between">
        <Title order={2} className="break-anywhere">
          {shown.name}{' '}
          <Text span size="sm" c="dimmed" role="status">
            {draft
              ? 'edited'
              : isSaved
                ? `saved as ${versionText(shown.version)}`
                : versionText(shown.version)}
          </Text>
        </Title>
        <Group gap="xs">
          {!readOnly && (
            <FileButton
              accept=".yaml,.yml"
              resetRef={resetFile}
              onChange={(file) => file && load.mutate(file)}
            >
              {(props) => (
                <Button {...props} size="xs" variant="default" leftSection={<IconUpload size={14} />}>
                  Import YAML
                </Button>
              )}
            </FileButton>
          )}
          <Button
            size="xs"
            variant="default"
            leftSection={<IconDownload size={14} />}
            onClick={() => saveFile(`${shown.name}.yaml`, text)}
          >
            Download
          </Button>
          <SegmentedControl
            size="xs"
            aria-label="View"
            data={MODES}
            value={mode}
            onChange={(as) => select({ as })}
          />
        </Group>
      </Group>
      <Failure title="This could not be imported" error={load.error} />
      {isEarlier && (
        <Alert variant="default" py="xs">
          <Group justify="space-between">
            This is an earlier version. New checks use version {latest.version}.
            {canEdit && (
              <Button size="xs" variant="default" onClick={() => edit(shown.text)}>
                Start from this one
              </Button>
            )}
          </Group>
        </Alert>
      )}
      {mode === 'form' ? (
        <RulesForm text={text} problem={problem?.message} readOnly={readOnly} onChange={edit} />
      ) : (
        <YamlEditor ref={yaml} text={text} faultyLine={problem?.line} readOnly={readOnly} onChange={edit} />
      )}
      {draft && (
        <>
          <SaveBar
            draft={draft}
            latest={latest}
            problem={problem}
            onShowLine={(line) => {
              select({ as: 'yaml' });
              setSought({ line });
            }}
            onDiscard={() => setDraft(undefined)}
            onSaved={() => {
              setDraft(undefined);
              setSaved(true);
            }}
          />
          <LeaveGuard />
        </>
      )}
    </Stack>
  );
}
