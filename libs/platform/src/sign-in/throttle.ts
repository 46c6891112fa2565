import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { lock, type Database, type Transaction } from '../database/database';
import { sha256Of } from '../objects/stored-files';

/** At most `attempts` in any span of `seconds`, which is at most an hour. */
export interface Budget {
  name: string;
  attempts: number;
  seconds: number;
  /** Whether a right password draws on it too. */
  countsSuccess?: boolean;
}

export type Outcome = { isRight: boolean } | { retryAfter: number };

/** A check that has taken this long is taken to have failed. */
const LONGEST_CHECK_SECONDS = 60;
const POLL_MS = 150;

/**
 * Runs `check` unless a budget is spent, and then gives the seconds until none is. An attempt takes its place in the
 * budgets before the check, so no number of gateways or concurrent requests gets more guesses. If the remaining
 * places are all held by checks under way, it waits for their verdicts, so right passwords never refuse each other.
 */
export async function attemptPassword(
  database: Database,
  email: string,
  given: Budget[],
  check: () => Promise<boolean>,
): Promise<Outcome> {
  const id = randomUUID();
  const budgets = given.map((budget) => ({ ...budget, name: sha256Of(budget.name) }));
  const deadline = Date.now() + 1000 * LONGEST_CHECK_SECONDS;
  for (;;) {
    const standing = await database.beforeTenant((tx) => takePlace(tx, id, email, budgets));
    if (standing === 'free') break;
    if (standing !== 'busy') return standing;
    if (Date.now() > deadline) return { retryAfter: 1 };
    await setTimeout(POLL_MS);
  }
  let isRight = false;
  try {
    isRight = await check();
    return { isRight };
  } finally {
    const refunded = budgets.filter(({ countsSuccess }) => isRight && !countsSuccess).map(({ name }) => name);
    await database.beforeTenant(async (tx) => {
      await tx.$executeRaw`DELETE FROM throttle.attempts WHERE id = ${id}::uuid AND budget = ANY(${refunded}::text[])`;
      await tx.$executeRaw`UPDATE throttle.attempts SET spent_at = clock_timestamp() WHERE id = ${id}::uuid`;
    });
  }
}

export async function forgetAttempts(tx: Transaction, email: string): Promise<void> {
  await tx.$executeRaw`DELETE FROM throttle.attempts WHERE account = ${sha256Of(email)} AND spent_at <= now()`;
}

type Standing = 'free' | 'busy' | { retryAfter: number };

async function takePlace(tx: Transaction, id: string, email: string, budgets: Budget[]): Promise<Standing> {
  // A flood of refused attempts then never queues for the lock.
  const first = await standingOf(tx, budgets);
  if (first !== 'free') return first;
  await lock(tx, 'password attempts');
  const standing = await standingOf(tx, budgets);
  if (standing !== 'free') return standing;
  await tx.$executeRaw`
    WITH pruned AS (
      DELETE FROM throttle.attempts WHERE (id, budget) IN (
        SELECT id, budget FROM throttle.attempts WHERE spent_at < now() - interval '1 hour' FOR UPDATE SKIP LOCKED))
    INSERT INTO throttle.attempts (id, budget, account, spent_at)
    SELECT ${id}::uuid, unnest(${budgets.map(({ name }) => name)}::text[]), ${sha256Of(email)},
      now() + make_interval(secs => ${LONGEST_CHECK_SECONDS})`;
  return 'free';
}

async function standingOf(tx: Transaction, budgets: Budget[]): Promise<Standing> {
  const rows = await tx.$queryRaw<{ budget: string; age: number }[]>`
    SELECT budget, extract(epoch FROM clock_timestamp() - spent_at)::float8 AS age
    FROM throttle.attempts WHERE budget = ANY(${budgets.map(({ name }) => name)}::text[]) ORDER BY spent_at DESC`;
  let [isBusy, wait] = [false, 0];
  for (const { name, attempts, seconds } of budgets) {
    const held = rows.filter(({ budget, age }) => budget === name && age < seconds);
    const freedNext = held.filter(({ age }) => age >= 0).at(attempts - 1);
    if (freedNext) wait = Math.max(wait, seconds - freedNext.age);
    isBusy ||= held.length >= attempts;
  }
  if (wait > 0) return { retryAfter: Math.ceil(wait) };
  return isBusy ? 'busy' : 'free';
}
