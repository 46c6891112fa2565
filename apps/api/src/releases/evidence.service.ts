import { Injectable } from '@nestjs/common';
import { releaseJunit, renderRelease, writeBundle, type Review, type SignOff } from '@waferline/analysis';
import {
  auditRelease,
  historyOf,
  rawReader,
  readReleaseInputs,
  readReleaseSource,
  readSignOff,
  readVerificationHtml,
  reviewOf,
  roundOf,
  signingKey,
  type Standing,
} from '@waferline/catalogue';
import { found, ServiceError, type Actor, type Prisma } from '@waferline/platform';
import { parseFilter } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import type { ReleaseCheck } from './checks.types';
import { bundleOptions, junitOptions, type ReleaseAddress } from './inputs';
import { presentCheck } from './present';
import { standingAt } from './releases.service';
import type { Release, ReleaseKey } from './releases.types';
import type { ReleaseEvent } from './review.types';

interface Opened {
  standing: Standing;
  round: Prisma.ReleaseRoundModel;
  signOff: SignOff;
}

/** What a release's checks found, and the files that show it. */
@Injectable()
export class EvidenceService extends TenantService {
  async key(actor: Actor): Promise<ReleaseKey> {
    const { publicKey, fingerprint, createdAt } = await this.as(actor, (tx) => signingKey(tx, actor.email));
    return { publicKey, fingerprint, createdAt };
  }

  /** Those of the round that `release` shows, although another may have begun since. */
  async checks(actor: Actor, release: Release): Promise<ReleaseCheck[]> {
    const { project: slug, name, round } = release;
    if (round?.state !== 'done') return [];
    const row = await this.as(actor, (tx) =>
      tx.releaseRound.findFirstOrThrow({
        where: { number: round.number, release: { name, project: { slug } } },
      }),
    );
    return (await readSignOff(this.platform.store, row)).checks.map((check) => presentCheck(check, release));
  }

  history(actor: Actor, { project: slug, name }: Release): Promise<ReleaseEvent[]> {
    return this.as(actor, (tx) => historyOf(tx, { name, project: { slug } }));
  }

  async signOff(actor: Actor, address: ReleaseAddress): Promise<SignOff> {
    return (await this.open(actor, address)).signOff;
  }

  async junit(actor: Actor, address: ReleaseAddress, query: object): Promise<string> {
    const { strict } = parseFilter(junitOptions, query);
    const { standing, signOff } = await this.open(actor, address);
    return releaseJunit(signOff, await this.review(actor, standing), strict);
  }

  async report(actor: Actor, address: ReleaseAddress): Promise<string> {
    const { standing, round, signOff } = await this.open(actor, address);
    return renderRelease(
      await readReleaseInputs(this.platform.store, round),
      signOff,
      await this.review(actor, standing),
    );
  }

  async verification(actor: Actor, address: ReleaseAddress): Promise<string> {
    const { round } = await this.open(actor, address);
    return found(
      await readVerificationHtml(this.platform.store, round),
      `verification report of release ${address.name}`,
    );
  }

  /** The export is audited first, so the bundle's history ends with it. */
  async bundle(actor: Actor, address: ReleaseAddress, query: object): Promise<AsyncIterable<Uint8Array>> {
    const { raw = false } = parseFilter(bundleOptions, query);
    const { release } = await this.as(actor, (tx) => standingAt(tx, address));
    if (!release.releasedAt)
      throw new ServiceError('conflict', `Release ${release.name} has no bundle: it has not been released`);
    const { round, signOff } = await this.open(actor, address);
    const source = await readReleaseSource(this.platform, round);
    const verificationHtml = await readVerificationHtml(this.platform.store, round);
    const { key, review } = await this.as(actor, async (tx) => {
      const key = await signingKey(tx, actor.email);
      await auditRelease(tx, actor.email, release, {
        action: 'export',
        text: `Exported release ${release.name}${raw ? ', with its raw files' : ''}.`,
        details: { raw, key: key.fingerprint },
      });
      // Read under the log's lock, so that the state is the one that the history leads to.
      return { key, review: await reviewOf(tx, await standingAt(tx, address)) };
    });
    const readRaw = raw ? await rawReader(this.platform, round) : undefined;
    return writeBundle({ source, signOff, review, verificationHtml, readRaw }, key.privateKey);
  }

  private review(actor: Actor, standing: Standing): Promise<Review> {
    return this.as(actor, (tx) => reviewOf(tx, standing));
  }

  private async open(actor: Actor, address: ReleaseAddress): Promise<Opened> {
    const { standing, round } = await this.snapshot(actor, async (tx) => {
      const standing = await standingAt(tx, address);
      return {
        standing,
        round: await tx.releaseRound.findFirstOrThrow({ where: { id: roundOf(standing).id } }),
      };
    });
    return { standing, round, signOff: await readSignOff(this.platform.store, round) };
  }
}
