import {
  groupBy,
  hasFailed,
  setupKey,
  VERIFICATION_VERSION,
  type Drawn,
  type QuantityId,
  type SetupComparison,
  type SetupIdentity,
  type Verification,
} from '@waferline/analysis';
import {
  fromJson,
  newObjectKey,
  putParts,
  readPart,
  ServiceError,
  type ObjectStore,
  type StoredPart,
} from '@waferline/platform';
import { stateOf, type VerificationRow } from './start';

/** A comparison without its points. */
export interface ComparisonEntry extends SetupIdentity {
  quantities: QuantityId[];
  part: StoredPart;
}

interface Places {
  /** The Verification, as JSON text. */
  document: StoredPart;
  index: StoredPart;
}

/** What a list shows without opening the document. */
export interface VerificationSummary {
  hasFailed: boolean;
  limitsMet: number;
  limitsBroken: number;
  devicesNotVerified: number;
  simulators: string[];
}

export function summaryOf(verification: Verification): VerificationSummary {
  const { errors, devices } = verification;
  return {
    hasFailed: hasFailed(verification),
    limitsMet: errors.filter(({ verdict }) => verdict === 'pass').length,
    limitsBroken: errors.filter(({ verdict }) => verdict === 'fail').length,
    devicesNotVerified: devices.filter(({ failure }) => failure).length,
    simulators: [
      ...new Set(
        devices.flatMap(({ simulator }) => (simulator ? `${simulator.name} ${simulator.version}` : [])),
      ),
    ],
  };
}

/** Stores comparisons as they come, and then what `conclude` makes of them. */
export async function storeVerification(
  store: ObjectStore,
  tenantId: string,
  comparisons: AsyncIterable<SetupComparison>,
  conclude: () => Verification,
): Promise<{ verification: Verification; places: Places }> {
  const entries: Omit<ComparisonEntry, 'part'>[] = [];
  async function* noted(): AsyncGenerator<SetupComparison> {
    for await (const comparison of comparisons) {
      const { lot, wafer, x, y, device, setup, points } = comparison;
      entries.push({
        lot,
        wafer,
        x,
        y,
        device,
        setup,
        quantities: [...new Set(points.map(({ quantity }) => quantity))],
      });
      yield comparison;
    }
  }
  const parts = await putParts(store, newObjectKey(tenantId, 'verifications'), noted());
  const verification = conclude();
  const [document, index] = await putParts(store, newObjectKey(tenantId, 'verifications'), [
    JSON.stringify(verification),
    entries.map((entry, i) => ({ ...entry, part: parts[i] })),
  ]);
  return { verification, places: { document, index } };
}

/** The result of a verification. Its points are read a setup at a time. */
export class StoredVerification {
  private constructor(
    private readonly store: ObjectStore,
    private readonly places: Places,
    readonly verification: Verification,
  ) {}

  /** Refuses one that has no result, or whose result a later version of the verifier wrote. That of an earlier one is stale. */
  static async open(store: ObjectStore, row: VerificationRow): Promise<StoredVerification> {
    if (row.result === null)
      throw new ServiceError(
        'conflict',
        `Verification ${row.number} ${stateOf(row) === 'failed' ? 'failed, and has no result' : 'has not ended yet'}`,
      );
    const places = fromJson<Places>(row.result);
    const verification = JSON.parse(await readPart<string>(store, places.document)) as Verification;
    if (verification.version > VERIFICATION_VERSION)
      throw new ServiceError(
        'conflict',
        `Verification ${row.number} is in version ${verification.version} of the format, and this server reads up to version ${VERIFICATION_VERSION}; verify again`,
      );
    return new StoredVerification(store, places, verification);
  }

  /** In the order of wafers, dies, devices and setups. */
  index(): Promise<ComparisonEntry[]> {
    return readPart(this.store, this.places.index);
  }

  comparison({ part }: ComparisonEntry): Promise<SetupComparison> {
    return readPart(this.store, part);
  }

  /** With each setup of each device on its first die, or on the dies that `like` draws. */
  async drawn(like?: Drawn): Promise<Drawn> {
    const comparisons: SetupComparison[] = [];
    const wanted = like && new Set(like.comparisons.map(setupKey));
    const entries = (await this.index()).filter((entry) => wanted?.has(setupKey(entry)) ?? true);
    for (const [first] of groupBy(entries, ({ device, setup }) => `${device}\n${setup}`).values())
      comparisons.push(await this.comparison(first));
    return { verification: this.verification, comparisons };
  }
}
