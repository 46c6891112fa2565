import { Field, InputType, Int, ObjectType } from '@nestjs/graphql';
import { AUDIT_FAULTS } from '@waferline/platform';
import { Connection } from '../http/paging';
import { enumType, Exposed, Json, NULLABLE } from '../http/shapes';

@ObjectType({ description: "One change in the tenant's hash-chained log." })
export class AuditEntry {
  @Exposed(Int, { description: 'From 1 within the tenant, without gaps.' }) number!: number;
  @Exposed(Date, { description: "When it committed, by the database's clock." }) at!: Date;
  @Exposed(String, { description: 'An e-mail address, `operator` or `anonymous`.' }) actor!: string;
  @Exposed(String, { description: 'Its kind and verb, such as `upload.withdraw`.' }) action!: string;
  @Exposed(String, {
    nullable: true,
    description: "The project's slug. Null for a change to the tenant or an account.",
  })
  project!: string | null;
  @Exposed(String, { description: 'What was changed, such as `upload 3`.' }) subject!: string;
  @Exposed(String, { description: 'The change, as a sentence.' }) text!: string;
  @Exposed(Json, { nullable: true, description: 'Its particulars, which depend on the action.' })
  details!: unknown;
  @Exposed(String, { description: 'The hash of the entry before.' }) previous!: string;
  @Exposed(String, { description: 'The SHA-256 of the entry in canonical JSON, without this member.' })
  hash!: string;
}

@ObjectType({ description: 'A page of the audit log.' })
export class AuditEntryConnection extends Connection(AuditEntry) {}

@InputType({ description: 'Entries must match all that is given.' })
export class AuditFilter {
  @Field(() => String, { nullable: true, description: 'An e-mail address, `operator` or `anonymous`.' })
  actor?: string;
  @Field(() => String, {
    nullable: true,
    description: 'Such as `upload.withdraw`, or `upload` for all of those.',
  })
  action?: string;
  @Field(() => String, NULLABLE) project?: string;
  @Field(() => String, { nullable: true, description: 'In full, such as `upload 3`.' }) subject?: string;
  @Field(() => String, { nullable: true, description: 'A day in UTC, or an ISO 8601 time with its zone.' })
  since?: string;
  @Field(() => String, {
    nullable: true,
    description: 'Only entries before this day in UTC, or this ISO 8601 time with its zone.',
  })
  before?: string;
  @Field(() => Int, { nullable: true, description: 'The number of the last entry to include.' })
  through?: number;
}

@ObjectType({ description: 'The values that occur in the log.' })
export class AuditChoices {
  @Exposed([String], { description: 'E-mail addresses, `operator` and `anonymous`.' }) actors!: string[];
  @Exposed([String], { description: 'Such as `upload.withdraw`.' }) actions!: string[];
  @Exposed([String], { description: 'Their slugs.' }) projects!: string[];
}

@ObjectType({ description: "Where the log's chain is broken." })
class AuditFault {
  @Exposed(
    enumType(
      'AuditFaultKind',
      AUDIT_FAULTS,
      'An entry is edited, missing or out of order, or the log was rewritten and differs from an anchor.',
    ),
    { description: 'How it is broken.' },
  )
  kind!: string;
  @Exposed(Int, { description: 'Of the entry at fault.' }) number!: number;
  @Exposed(String) message!: string;
}

@ObjectType({ description: 'The outcome of hashing the whole log anew.' })
export class AuditVerification {
  @Exposed(Boolean, { description: 'Every entry follows from the one before, and every anchor holds.' })
  intact!: boolean;
  @Exposed(String, { nullable: true, description: 'NUMBER:HASH of the last entry of an intact log.' })
  head!: string | null;
  @Exposed(AuditFault, { nullable: true, description: 'The first one.' }) fault!: AuditFault | null;
}
