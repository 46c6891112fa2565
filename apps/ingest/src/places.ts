import { foldName, foldWafer, type MeasurementFile } from '@waferline/analysis';
import { insertMany, newId, selectMany, sql, type Prisma, type Transaction } from '@waferline/platform';

/** A lot or wafer that is known only from a map, or from withdrawn files, takes the spelling that its measurements bring. */
export async function waferIdOf(
  tx: Transaction,
  projectId: string,
  names: { lot: string; wafer: string },
): Promise<string> {
  const lot =
    (await tx.lot.findMany({ where: { projectId } })).find(
      ({ name }) => foldName(name) === foldName(names.lot),
    ) ?? (await tx.lot.create({ data: { projectId, name: names.lot } }));
  const wafer =
    (await tx.wafer.findMany({ where: { lotId: lot.id } })).find(
      ({ name }) => foldWafer(name) === foldWafer(names.wafer),
    ) ?? (await tx.wafer.create({ data: { lotId: lot.id, name: names.wafer } }));
  if (lot.name !== names.lot) await tx.lot.updateMany({ where: { id: lot.id }, data: { name: names.lot } });
  if (wafer.name !== names.wafer)
    await tx.wafer.updateMany({ where: { id: wafer.id }, data: { name: names.wafer } });
  return wafer.id;
}

/** Makes the dies and setups that are missing, and gives the way to a file's setup. It needs the project's lock. */
export async function setupIds(
  tx: Transaction,
  waferId: string,
  files: readonly MeasurementFile[],
): Promise<(file: MeasurementFile) => string> {
  type Place = Pick<MeasurementFile, 'x' | 'y' | 'device' | 'setup'>;
  const position = ({ x, y }: Place): string => `${x},${y}`;
  const key = (place: Place): string => `${position(place)}\n${place.device}\n${place.setup}`;
  const known = await selectMany<Place & { dieId: string; id: string | null }>(
    tx,
    sql`SELECT d.id AS "dieId", x, y, s.id, device, name AS setup
        FROM dies d LEFT JOIN LATERAL (SELECT * FROM setups WHERE die_id = d.id OFFSET 0) s ON true
        WHERE wafer_id = ${waferId}::uuid`,
  );
  const dieIds = new Map(known.map((row) => [position(row), row.dieId]));
  const ids = new Map(known.flatMap((row) => (row.id ? [[key(row), row.id]] : [])));

  const dies: Prisma.DieCreateManyInput[] = [];
  const setups: Prisma.SetupCreateManyInput[] = [];
  for (const file of files) {
    if (ids.has(key(file))) continue;
    const [id, dieId] = [newId(), dieIds.get(position(file)) ?? newId()];
    if (!dieIds.has(position(file))) dies.push({ id: dieId, waferId, x: file.x, y: file.y });
    setups.push({ id, dieId, device: file.device, name: file.setup });
    dieIds.set(position(file), dieId);
    ids.set(key(file), id);
  }
  await insertMany(tx, 'dies', dies);
  await insertMany(tx, 'setups', setups);
  return (file) => ids.get(key(file)) ?? '';
}
