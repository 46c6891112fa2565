import { ServiceError } from '@waferline/platform';
import { stateOf } from '../verifications/start';
import { isOpen } from './rows';
import { isSigner, listed, type Standing } from './standing';

interface Person {
  email: string;
  role: string;
}
export interface Refusal {
  code: 'forbidden' | 'conflict';
  message: string;
}
type Rule = (standing: Standing, person: Person) => Refusal | false;

const forbidden = (message: string): Refusal => ({ code: 'forbidden', message });
const conflict = (message: string): Refusal => ({ code: 'conflict', message });

const engineer: Rule = (_, { role }) =>
  role === 'viewer' && forbidden('This needs the engineer role; yours is viewer');

const approver: Rule = (_, person) =>
  !isSigner(person) && forbidden(`This needs the approver role; yours is ${person.role}`);

const noAuthor: Rule = ({ release }, { email }) =>
  release.authors.includes(email) &&
  forbidden(
    `You are an author of release ${release.name}, so someone else must approve it or waive its checks`,
  );

const approverOrAuthor: Rule = (standing, person) =>
  standing.release.authors.includes(person.email) ? engineer(standing, person) : approver(standing, person);

const open: Rule = ({ release }) =>
  !isOpen(release) && conflict(`Release ${release.name} is already ${release.state}`);

const checked: Rule = ({ release: { name }, round }) => {
  if (!round) return conflict(`The checks of release ${name} have not been run`);
  const state = stateOf(round);
  if (state === 'failed') return conflict(`The checks of release ${name} could not run`);
  return state !== 'done' && conflict(`The checks of release ${name} have not ended`);
};

const current: Rule = ({ release, changed }) =>
  changed.length > 0 &&
  conflict(
    `Release ${release.name} is outdated: the ${listed(changed)} changed since its checks. Recheck it`,
  );

const unblocked: Rule = ({ release, blocking }) =>
  blocking.length > 0 &&
  conflict(`Release ${release.name} is blocked: ${listed(blocking)} failed, with no waiver`);

/** Approvals can be enough without a release, if one of them counts again because its giver has the role back. */
const notYetApproved: Rule = ({ release, round, approvers }, { email }) =>
  approvers.includes(email) &&
  approvers.length < (round?.approversNeeded ?? 0) &&
  conflict(`You have approved release ${release.name}; it awaits someone else`);

const blocked: Rule = ({ blocking }) => blocking.length === 0 && conflict('No failed check awaits a waiver');

const waived: Rule = ({ round }) =>
  !round?.waivers.some(({ revocation }) => !revocation) && conflict('No check has a waiver');

const published: Rule = ({ release: { name, state } }) =>
  !['released', 'superseded'].includes(state) &&
  conflict(`Release ${name} cannot be withdrawn: its state is ${state}`);

const RULES = {
  approve: [approver, noAuthor, open, checked, current, unblocked, notYetApproved],
  waive: [approver, noAuthor, open, checked, current, blocked],
  revokeWaiver: [approver, open, checked, waived],
  reject: [approverOrAuthor, open],
  withdraw: [approver, published],
  recheck: [engineer, open],
  comment: [engineer],
  reproduce: [engineer, checked],
};
export type ReleaseAct = keyof typeof RULES;
export const RELEASE_ACTS = Object.keys(RULES) as ReleaseAct[];

/** Why this person may not do this now. What a page offers and what a request may do both come from here. */
export function refusalOf(act: ReleaseAct, standing: Standing, person: Person): Refusal | undefined {
  for (const rule of RULES[act]) {
    const refusal = rule(standing, person);
    if (refusal) return refusal;
  }
  return undefined;
}

export function permit(act: ReleaseAct, standing: Standing, person: Person): void {
  const refusal = refusalOf(act, standing, person);
  if (refusal) throw new ServiceError(refusal.code, refusal.message);
}
