import { CHECK_STATUSES, SIGN_OFF_VERSION, type CheckResult, type SignOff } from '@waferline/analysis';
import {
  fromJson,
  newObjectKey,
  putParts,
  ServiceError,
  type ObjectStore,
  type Prisma,
  type StoredPart,
} from '@waferline/platform';
import { readable, readEvidence } from './evidence';

/** What is known of a round's checks without the object store. */
export interface RoundSummary extends Pick<SignOff, 'counts' | 'simulators'> {
  checks: Pick<CheckResult, 'id' | 'status'>[];
  hasVerification: boolean;
}

interface Places {
  /** As JSON text. */
  signOff: StoredPart;
  verificationHtml: StoredPart;
}

type Round = Pick<Prisma.ReleaseRoundModel, 'number' | 'result'>;

export const summaryOfRound = ({ summary }: { summary: Prisma.JsonValue }): RoundSummary | null =>
  fromJson(summary);

export function describeCounts({ checks }: RoundSummary): string {
  const counted = CHECK_STATUSES.map(
    (status) => [checks.filter((one) => one.status === status).length, status] as const,
  );
  return counted.map(([count, status]) => `${count} ${status.replace('-', ' ')}`).join(', ');
}

export async function storeChecks(
  store: ObjectStore,
  tenantId: string,
  { signOff, verificationHtml }: { signOff: SignOff; verificationHtml: string | null },
): Promise<{ summary: RoundSummary; result: Places }> {
  const parts = await putParts(store, newObjectKey(tenantId, 'releases'), [
    JSON.stringify(signOff),
    verificationHtml,
  ]);
  const { checks, counts, simulators } = signOff;
  return {
    summary: {
      checks: checks.map(({ id, status }) => ({ id, status })),
      ...{ counts, simulators },
      hasVerification: verificationHtml !== null,
    },
    result: { signOff: parts[0], verificationHtml: parts[1] },
  };
}

function placesOf({ number, result }: Round): Places {
  if (result === null) throw new ServiceError('conflict', `The checks of round ${number} have no result`);
  return fromJson(result);
}

export async function readSignOff(store: ObjectStore, round: Round): Promise<SignOff> {
  const subject = `The result of round ${round.number}`;
  const text = await readEvidence<string>(store, placesOf(round).signOff, subject);
  return readable(JSON.parse(text) as SignOff, SIGN_OFF_VERSION, subject);
}

export const readVerificationHtml = (store: ObjectStore, round: Round): Promise<string | null> =>
  readEvidence(store, placesOf(round).verificationHtml, `The verification report of round ${round.number}`);
