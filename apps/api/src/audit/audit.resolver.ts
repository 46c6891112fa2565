import { Args, Query, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { PageArgs } from '../http/paging';
import { AuditService } from './audit.service';
import { AuditChoices, AuditEntryConnection, AuditFilter, AuditVerification } from './audit.types';

@Resolver()
@Requires('approver')
export class AuditResolver {
  constructor(private readonly service: AuditService) {}

  @Query(() => AuditEntryConnection, { description: 'Newest first.' })
  auditEntries(
    @Caller() actor: Actor,
    @Args() args: PageArgs,
    @Args('filter', { type: () => AuditFilter, nullable: true, description: 'By default all are given.' })
    filter?: AuditFilter,
  ): Promise<AuditEntryConnection> {
    return this.service.list(actor, filter, args);
  }

  @Query(() => AuditChoices, {
    description: 'The values that the log can be filtered by. Needs an approver.',
  })
  auditChoices(@Caller() actor: Actor): Promise<AuditChoices> {
    return this.service.choices(actor);
  }

  @Query(() => AuditVerification, {
    description: 'Checks the whole log, and these anchors, each NUMBER:HASH.',
  })
  auditVerification(
    @Caller() actor: Actor,
    @Args('anchors', {
      type: () => [String],
      nullable: true,
      description: 'Earlier heads, as NUMBER:HASH, that the log must still hold.',
    })
    anchors?: string[] | null,
  ): Promise<AuditVerification> {
    return this.service.verify(actor, { anchor: anchors ?? [] });
  }
}
