import {
  groupBy,
  loadMaps,
  readCampaign,
  recipeDifferences,
  remembered,
  waferKey,
  warning,
  type Campaign,
  type Problem,
} from '@waferline/analysis';
import {
  currentMaps,
  knownOf,
  queueAnalyses,
  queueMemberReads,
  storeDefinition,
  summariseFiles,
  uploadSource,
  type Answers,
  type UploadSource,
} from '@waferline/catalogue';
import { InputError } from '@waferline/formats';
import {
  addTasks,
  arrayOf,
  fromJson,
  insertMany,
  toJson,
  type ManifestEntry,
  type TaskContext,
  type Transaction,
  type UploadRow,
} from '@waferline/platform';
import { catalogueWafer } from './catalogue-wafer';
import { waferIdOf } from './places';

/** One is prepared while the database stores another. */
const WAFERS_AT_ONCE = 5;

/**
 * Enters the task's upload once its files have all been read and those that arrived before it are in. Another upload
 * whose turn has come gets a task of its own, so that its faults are not this one's.
 */
export async function catalogueUploads(context: TaskContext): Promise<void> {
  const { tx, store, task, projectId } = context;
  const waiting = await tx.upload.findMany({
    where: { projectId, newFiles: null, state: { in: ['draft', 'accepted'] } },
    orderBy: { number: 'asc' },
    omit: { manifest: true },
    include: { tasks: { select: { kind: true, status: true } } },
  });
  let [isHeldUp, isHandedOver] = [false, false];
  for (const upload of waiting) {
    const isOwn = upload.id === task.uploadId;
    if (isHandedOver && !isOwn) continue;
    if (upload.tasks.some(({ status }) => status === 'failed')) continue;
    if (upload.tasks.some(({ kind, status }) => kind === 'read' && status === 'pending')) {
      isHeldUp ||= upload.state !== 'draft';
      continue;
    }
    const [{ text }] = await tx.$queryRaw<{ text: string }[]>`
      SELECT manifest::text AS text FROM uploads WHERE id = ${upload.id}::uuid`;
    const manifest = JSON.parse(text) as UploadRow['manifest'];
    const isReading = await queueMemberReads(tx, upload, fromJson<ManifestEntry[]>(manifest));
    if (upload.state === 'draft') continue;
    isHeldUp ||= isReading;
    if (isHeldUp) continue;
    if (!isOwn) {
      if (!upload.tasks.some(({ kind, status }) => kind === 'catalogue' && status === 'pending'))
        await addTasks(tx, upload.id, 'catalogue', [{ subject: projectId }]);
      [isHeldUp, isHandedOver] = [true, true];
      continue;
    }

    const answers = fromJson<Answers>(upload.answers);
    try {
      const source = await uploadSource(tx, store, { ...upload, manifest }, answers);
      await catalogueUpload(
        tx,
        upload,
        source,
        await readCampaign(source, await knownOf(tx, projectId, answers)),
      );
    } catch (error) {
      // Only reading the campaign refuses input, and that comes before any write.
      if (!(error instanceof InputError)) throw error;
      await tx.upload.updateMany({
        where: { id: upload.id },
        data: { state: 'refused', refusal: error.message },
      });
    }
  }
}

async function catalogueUpload(
  tx: Transaction,
  upload: Pick<UploadRow, 'id' | 'projectId' | 'number'>,
  source: UploadSource,
  campaign: Campaign,
): Promise<void> {
  const { id: uploadId, projectId } = upload;
  const maps = await loadMaps(campaign.maps, source);
  const problems = [...campaign.problems, ...(await undoneEdits(tx, projectId, campaign))];
  const waferIds = new Set<string>();
  const changed = new Set(await storeDefinition(tx, upload, remembered(campaign)));
  const newPaths = new Set<string>();
  const overruling = changed.size > 0 ? ['devices.csv'] : [];

  const superseded = groupBy(campaign.superseded, ({ file }) => waferKey(file));
  const unpacked = campaign.files.filter(({ path }) => source.hashOf(path) !== undefined);
  const wafers: { waferId: string; key: string; files: Campaign['files'] }[] = [];
  for (const [key, files] of groupBy(unpacked, waferKey))
    wafers.push({ waferId: await waferIdOf(tx, projectId, files[0]), key, files });
  const refiled = new Set<string>();
  for (let start = 0; start < wafers.length; start += WAFERS_AT_ONCE) {
    const entering = wafers.slice(start, start + WAFERS_AT_ONCE).map(async ({ waferId, key, files }) => ({
      waferId,
      ...(await catalogueWafer(tx, { waferId, uploadId, source }, files, superseded.get(key) ?? [])),
    }));
    for (const { waferId, ...entered } of await Promise.all(entering)) {
      waferIds.add(waferId);
      if (entered.added.length > 0) changed.add(waferId);
      if (entered.isChanged) refiled.add(waferId);
      for (const path of entered.added) newPaths.add(path);
      problems.push(...entered.problems);
    }
  }
  if (refiled.size > 0) await summariseFiles(tx, projectId, refiled);
  for (const path of new Set(campaign.files.map((file) => file.path))) {
    const summary = source.hashOf(path) === undefined ? await source.summary(path) : undefined;
    if (summary && 'reason' in summary)
      problems.push({ severity: 'error', file: path, message: summary.reason });
  }

  for (const { path, map, ...wafer } of maps) {
    const [waferId, sha256] = [await waferIdOf(tx, projectId, wafer), source.hashOf(path) ?? ''];
    waferIds.add(waferId);
    const isKnown =
      (await tx.waferMap.count({ where: { waferId, sha256, upload: { state: 'accepted' } } })) > 0;
    // As with measurements, sending an old folder again does not bring its map back.
    if (isKnown && (await currentMaps(tx, [waferId]))[0].sha256 !== sha256) continue;
    await tx.waferMap.createMany({ data: { waferId, uploadId, path, sha256, map: toJson(map) } });
    if (isKnown) continue;
    changed.add(waferId);
    newPaths.add(path);
    overruling.push(path);
  }
  problems.push(...(await enteredLate(tx, upload, overruling)));

  // An error stands until its file is sent again or a user dismisses it; a warning, until the next upload.
  await tx.$executeRaw`
    UPDATE problems SET current = false WHERE project_id = ${projectId}::uuid AND current AND upload_id IS NOT NULL
      AND (severity = 'warning' OR file = ANY(${arrayOf([...source.paths, ...problems.map(({ file }) => file)])}::text::text[]))`;
  await insertMany(
    tx,
    'problems',
    problems.map((problem) => ({ ...problem, projectId, uploadId, current: true })),
  );
  await tx.upload.updateMany({
    where: { id: uploadId },
    data: { files: source.files, newFiles: newPaths.size, waferIds: [...waferIds] },
  });
  await queueAnalyses(tx, uploadId, changed);
}

/** A warning where the campaign's own files overrule what a user last edited on the server. */
async function undoneEdits(tx: Transaction, projectId: string, campaign: Campaign): Promise<Problem[]> {
  const last = await tx.recipe.findFirst({
    where: { projectId },
    orderBy: { version: 'desc' },
    include: { upload: { select: { files: true } } },
  });
  if (last?.upload.files !== 0) return [];
  const differences = recipeDifferences(
    { devices: last.devices, settings: last.settings },
    remembered(campaign),
  ).filter(({ a }) => a !== null);
  return [
    ...groupBy(differences, ({ name }) => (name.startsWith('devices') ? 'devices.csv' : 'campaign.yaml')),
  ].map(([file, own]) => {
    const names = own.slice(0, 5).map(({ name }) => name.replace(/^\w+\./, ''));
    return warning(
      file,
      `changes ${names.join(', ')}${own.length > 5 ? ' and more' : ''} for the whole project. Recipe ${last.version} has the edited values`,
    );
  });
}

/** A draft, or an upload whose work was given up and retried, comes after later ones. Only their measurements prevail. */
async function enteredLate(
  tx: Transaction,
  { projectId, number }: Pick<UploadRow, 'projectId' | 'number'>,
  files: readonly string[],
): Promise<Problem[]> {
  if (files.length === 0) return [];
  const where = { projectId, number: { gt: number }, state: 'accepted', newFiles: { not: null } };
  const later = await tx.upload.findFirst({ where, select: { number: true } });
  const message = `was entered after the newer upload ${later?.number}, and overrules its devices, settings or map`;
  return later ? files.map((file) => warning(file, message)) : [];
}
