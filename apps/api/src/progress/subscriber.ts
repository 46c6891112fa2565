import { authenticate, type Actor, type Platform } from '@waferline/platform';
import { actAs, unauthenticated, type Credential } from '../http/access';

/** The GraphQL context of one subscription. It outlasts a request, so its credential is checked again and again. */
export class Subscriber {
  /** What the guards know the caller by. */
  readonly req = {};

  constructor(
    private readonly platform: Platform,
    private readonly credential: Credential,
  ) {}

  /** Gives a new object each time, which also leaves behind what was batched and cached for the last. */
  async identify(): Promise<Actor> {
    const actor = await authenticate(this.platform.database, this.credential.kind, this.credential.secret);
    if (!actor) throw unauthenticated();
    actAs(this.req, actor);
    return actor;
  }
}
