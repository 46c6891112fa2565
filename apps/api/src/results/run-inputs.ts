import { interpret, type DeviceKind, type SetupInput } from '@waferline/analysis';
import { datasetLoader, type StoredFile, type StoredInput } from '@waferline/catalogue';
import type { ObjectStore, Transaction } from '@waferline/platform';

/** The loader gives one of a run's inputs with its dummies, or throws an InputError. */
export async function inputLoader(
  tx: Transaction,
  store: ObjectStore,
  inputs: readonly StoredInput[],
  ownKind: DeviceKind,
): Promise<(input: StoredInput) => Promise<SetupInput<StoredFile>>> {
  const files = inputs.flatMap(({ file, dummies }) => [file, ...dummies.map((dummy) => dummy.file)]);
  const datasetOf = await datasetLoader(tx, store, files);
  const load = async (
    file: StoredFile,
    kind: DeviceKind,
  ): Promise<Omit<SetupInput<StoredFile>, 'dummies'>> => ({
    file,
    measurement: interpret(await datasetOf(file), file, kind),
  });
  return async ({ file, dummies }) => {
    const others = await Promise.all(
      dummies.map(async ({ role, file, kind }) => [role, await load(file, kind)] as const),
    );
    return { ...(await load(file, ownKind)), dummies: Object.fromEntries(others) };
  };
}
