import { Injectable } from '@nestjs/common';
import {
  approveRelease,
  commentOnRelease,
  endRelease,
  findRelease,
  isSigner,
  recheckRelease,
  RELEASE_ROW,
  reviewFlags,
  revokeWaiver,
  saveRelease,
  standingsOf,
  startReproduction,
  waiveCheck,
  type ReleaseRequest,
  type Standing,
} from '@waferline/catalogue';
import type { Actor, Transaction } from '@waferline/platform';
import { page, type Page } from '../http/paging';
import { parseFilter, text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { serial } from '../libraries/libraries.service';
import * as inputs from './inputs';
import { projectOf, type ReleaseAddress } from './inputs';
import { presentRelease } from './present';
import type { Release } from './releases.types';

export async function standingAt(tx: Transaction, { project, name }: ReleaseAddress): Promise<Standing> {
  const { id } = await projectOf(tx, project);
  return (await standingsOf(tx, [await findRelease(tx, id, text.parse(name))]))[0];
}

/** How releases stand, and every change to them. libs/catalogue decides what is allowed. */
@Injectable()
export class ReleasesService extends TenantService {
  async get(actor: Actor, address: ReleaseAddress): Promise<Release> {
    return presentRelease(await this.snapshot(actor, (tx) => standingAt(tx, address)), actor);
  }

  /** Newest first. */
  list(actor: Actor, slug: string, args: object): Promise<Page<Release>> {
    const { state, library } = parseFilter(inputs.releaseFilter, args);
    return this.snapshot(actor, async (tx) => {
      const where = {
        projectId: (await projectOf(tx, slug)).id,
        state,
        version: { library: { name: library } },
      };
      return page(
        args,
        await tx.release.count({ where }),
        async (take, after) => {
          const rows = await tx.release.findMany({
            where: { ...where, number: after === undefined ? {} : { lt: serial.parse(after) } },
            include: RELEASE_ROW,
            orderBy: { number: 'desc' },
            take,
          });
          return (await standingsOf(tx, rows)).map((standing) => ({
            id: BigInt(standing.release.number),
            standing,
          }));
        },
        ({ standing }) => presentRelease(standing, actor),
      );
    });
  }

  /** Oldest first. An outdated release awaits its authors instead. */
  async awaiting(actor: Actor): Promise<Release[]> {
    if (!isSigner(actor)) return [];
    const standings = await this.snapshot(actor, async (tx) =>
      standingsOf(
        tx,
        await tx.release.findMany({
          where: { state: 'review', NOT: { authors: { has: actor.email } } },
          include: RELEASE_ROW,
          orderBy: { createdAt: 'asc' },
        }),
      ),
    );
    return standings
      .map((standing) => presentRelease(standing, actor))
      .filter(({ can }) => can.approve.allowed || can.waive.allowed);
  }

  create(actor: Actor, project: string, input: object): Promise<Release> {
    const { name, ...wanted } = parseFilter(inputs.newRelease, input);
    return this.change(actor, { project, name }, (request) => saveRelease(request, wanted));
  }

  recheck(actor: Actor, address: ReleaseAddress): Promise<Release> {
    return this.change(actor, address, recheckRelease);
  }

  reviewFlags(actor: Actor, address: ReleaseAddress, input: object): Promise<Release> {
    return this.change(actor, address, (request) =>
      reviewFlags(request, parseFilter(inputs.flagReview, input)),
    );
  }

  approve(actor: Actor, address: ReleaseAddress, input: object): Promise<Release> {
    return this.change(actor, address, (request) =>
      approveRelease(request, parseFilter(inputs.approval, input)),
    );
  }

  waive(actor: Actor, address: ReleaseAddress, input: object): Promise<Release> {
    return this.change(actor, address, (request) => waiveCheck(request, parseFilter(inputs.waiver, input)));
  }

  revokeWaiver(actor: Actor, address: ReleaseAddress, input: object): Promise<Release> {
    return this.change(actor, address, (request) =>
      revokeWaiver(request, parseFilter(inputs.revocation, input)),
    );
  }

  reject(actor: Actor, address: ReleaseAddress, input: object): Promise<Release> {
    return this.change(actor, address, (request) =>
      endRelease(request, 'reject', parseFilter(inputs.rejection, input)),
    );
  }

  withdraw(actor: Actor, address: ReleaseAddress, input: object): Promise<Release> {
    return this.change(actor, address, (request) =>
      endRelease(request, 'withdraw', parseFilter(inputs.withdrawal, input)),
    );
  }

  comment(actor: Actor, address: ReleaseAddress, input: object): Promise<Release> {
    return this.change(actor, address, (request) =>
      commentOnRelease(request, parseFilter(inputs.comment, input)),
    );
  }

  reproduce(actor: Actor, address: ReleaseAddress): Promise<Release> {
    return this.change(actor, address, startReproduction);
  }

  /** Commits a change, queues the work that it added, and gives the release as it then stands. */
  private async change(
    actor: Actor,
    address: ReleaseAddress,
    make: (request: ReleaseRequest) => Promise<void>,
  ): Promise<Release> {
    const { store, queue } = this.platform;
    const { tenantId } = actor;
    await this.as(actor, async (tx) => {
      const { id: projectId } = await projectOf(tx, address.project);
      await make({ tx, store, tenantId, actor, projectId, name: text.parse(address.name) });
    });
    await queue.dispatch(tenantId);
    return this.get(actor, address);
  }
}
