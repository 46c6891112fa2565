import {
  describeWindow,
  flag,
  LEFT_OUT,
  QUANTITY_IDS,
  quantityOf,
  type Errors as Tallied,
  type LeftOut,
  type Verification as Findings,
} from '@waferline/analysis';
import { changedSince, stateOf, type Basis, type VerificationRow } from '@waferline/catalogue';
import { fromJson } from '@waferline/platform';
import type { Errors, VerificationResult, VerificationWindow, VerifiedQuantity } from './findings.types';
import type { Verification, VerificationFailure } from './verifications.types';

/** A task's own error is for the operator, and may quote SQL and paths. */
const GIVEN_UP = {
  message:
    "The server failed in verifying the library; the project's jobs show the cause. It can be run again",
};

/** `now` is the basis that it would have if it were asked for again. */
export function presentVerification(project: string, row: VerificationRow, now: Basis): Verification {
  const {
    number,
    section,
    lot,
    wafer,
    createdBy,
    createdAt,
    finishedAt,
    recipeVersion,
    fingerprint,
    progress,
  } = row;
  const changed = changedSince(row, now);
  const state = stateOf(row);
  return {
    ...{
      project,
      number,
      library: row.version.library.name,
      version: row.version.number,
      section,
      lot,
      wafer,
    },
    ...{ createdBy, createdAt, finishedAt, recipeVersion, fingerprint, state, progress, changed },
    stale: changed.length > 0,
    failure: state === 'failed' ? (fromJson<VerificationFailure | null>(row.failure) ?? GIVEN_UP) : null,
    summary: fromJson(row.summary),
  };
}

export const QUANTITIES: VerifiedQuantity[] = QUANTITY_IDS.map((quantity) => {
  const { label, description } = quantityOf(quantity);
  return { quantity, label, description };
});

export const presentWindow = (settings: Findings['settings']): VerificationWindow => ({
  vbe: settings.verify_vbe,
  vce: settings.verify_vce,
  text: describeWindow(settings),
});

export function presentErrors<Row extends Tallied>(
  row: Row,
): Omit<Row, 'leftOut' | 'flags'> & Pick<Errors, 'leftOut' | 'flags'> {
  return {
    ...row,
    leftOut: (Object.keys(LEFT_OUT) as LeftOut[]).flatMap((reason) => {
      const points = row.leftOut[reason];
      return points ? { reason, note: LEFT_OUT[reason], points } : [];
    }),
    flags: row.flags.map((code) => flag(code)),
  };
}

export const presentResult = ({ settings, devices, errors, problems }: Findings): VerificationResult => ({
  window: presentWindow(settings),
  quantities: QUANTITIES.filter(({ quantity }) => errors.some((row) => row.quantity === quantity)),
  devices,
  errors: errors.map(presentErrors),
  problems,
});
