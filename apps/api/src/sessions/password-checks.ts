import { createHmac, timingSafeEqual } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import {
  ANONYMOUS,
  attemptPassword,
  audit,
  Platform,
  ServiceError,
  verifyPassword,
  type Actor,
  type Budget,
  type UserRow,
} from '@waferline/platform';
import { Site } from './browser/site';

/** Longer than the hashing and the audit entries of a refusal, whose time would tell which accounts exist. */
const REFUSAL_MS = 750;
const [SHORT_SECONDS, LONG_SECONDS] = [300, 600];

export interface Client {
  address: string;
  /** Of the accounts whose passwords this browser has given before. */
  marks: string[];
}

type Account = UserRow & { tenant: string };

/** Only the server can make it, as the hash holds a random salt. A new password makes it worthless. */
export const markOf = ({ passwordHash }: UserRow): string | undefined =>
  passwordHash ? createHmac('sha256', passwordHash).update('known browser').digest('base64url') : undefined;

function isKnown(account: Account, { marks }: Client): boolean {
  const own = Buffer.from(markOf(account) ?? '');
  return marks
    .map((mark) => Buffer.from(mark))
    .some((mark) => own.length > 0 && mark.length === own.length && timingSafeEqual(mark, own));
}

function tooMany(retryAfter: number, what = 'a password'): ServiceError {
  const wait = retryAfter > 90 ? `${Math.ceil(retryAfter / 60)} minutes` : `${retryAfter} s`;
  return new ServiceError('rate-limited', `Too many attempts at ${what}. Try again in ${wait}.`, {
    retryAfter,
  });
}

/** Every check of a password, or of a provider's code, passes through here, to be throttled. */
@Injectable()
export class PasswordChecks {
  constructor(
    private readonly platform: Platform,
    private readonly site: Site,
  ) {}

  /** The one of these accounts whose password this is, if any. Only tenants whose password it is are ever named. */
  async prove(
    email: string,
    accounts: Account[],
    password: string,
    client: Client,
  ): Promise<UserRow | undefined> {
    const { database, log } = this.platform;
    const { address } = client;
    const refusalTime = setTimeout(REFUSAL_MS);
    let [tried, matches] = [accounts, [] as Account[]];
    const check = async (): Promise<boolean> => {
      if (tried.length === 0) await verifyPassword(password, null);
      const verdicts = await Promise.all(
        tried.map(({ passwordHash }) => verifyPassword(password, passwordHash)),
      );
      matches = tried.filter((_, i) => verdicts[i]);
      return matches.length > 0;
    };
    // They go by the address that was typed, whether or not it has an account. One client cannot spend the second.
    const budgets = [
      this.budget(`account ${email} from ${address}`, 1, SHORT_SECONDS),
      this.budget(`account ${email}`, 3, LONG_SECONDS),
      this.budgetOf(address),
    ];
    let outcome = await attemptPassword(database, email, budgets, check);
    if ('retryAfter' in outcome) {
      // A reserve that strangers cannot spend. It is for the marked accounts alone, or an account in one tenant
      // would buy guesses at the same address in another.
      tried = accounts.filter((account) => isKnown(account, client));
      const reserves = tried.map(({ id }) => this.budget(`known browsers of ${id}`, 1, SHORT_SECONDS));
      const second = tried.length > 0 ? await attemptPassword(database, email, reserves, check) : outcome;
      outcome =
        'retryAfter' in second ? { retryAfter: Math.min(outcome.retryAfter, second.retryAfter) } : second;
    }
    if (matches.length > 1) {
      throw new ServiceError('choose-tenant', 'Say which tenant to sign in to', {
        tenants: matches.map(({ tenant }) => tenant),
      });
    }
    if (matches.length === 1) return matches[0];
    if ('retryAfter' in outcome) {
      log.info({ address }, 'Sign-in throttled');
      await refusalTime;
      throw tooMany(outcome.retryAfter);
    }
    // The client's address is for the operator only: any tenant can make an account for this e-mail address.
    log.info({ address }, 'Wrong password');
    for (const { tenantId } of tried)
      await database.forTenant(tenantId, (tx) =>
        audit(tx, {
          actor: ANONYMOUS,
          action: 'session.refuse',
          subject: `user ${email}`,
          text: `Tried to sign in as ${email} with a wrong password.`,
        }),
      );
    await refusalTime;
    return undefined;
  }

  /**
   * Runs a change of password, which checks the current one. Successes count too: signing in with a password that one
   * has just chosen tells whether the same address has it in another tenant, so each choice is a guess.
   */
  change<T>({ email, userId }: Actor, address: string, change: () => Promise<T>): Promise<T> {
    const own = { ...this.budget(`changes by ${userId}`, 2, LONG_SECONDS), countsSuccess: true };
    return this.within(email, [own, this.budgetOf(address)], change);
  }

  /** Runs a request to a provider. Its budget is apart, so that wrong passwords cannot stop single sign-on. */
  redeem<T>(address: string, redeem: () => Promise<T>): Promise<T> {
    return this.within(
      '',
      [this.budget(`codes from ${address}`, 20, LONG_SECONDS)],
      redeem,
      'single sign-on',
    );
  }

  /** Work that throws counts as a wrong password. */
  private async within<T>(
    email: string,
    budgets: Budget[],
    work: () => Promise<T>,
    what?: string,
  ): Promise<T> {
    let answer!: T;
    const outcome = await attemptPassword(this.platform.database, email, budgets, async () => {
      answer = await work();
      return true;
    });
    if ('retryAfter' in outcome) throw tooMany(outcome.retryAfter, what);
    return answer;
  }

  private budgetOf(address: string): Budget {
    return this.budget(`client ${address}`, 20, LONG_SECONDS);
  }

  private budget(name: string, multiple: number, seconds: number): Budget {
    return { name, attempts: multiple * this.site.signInAttempts, seconds };
  }
}
