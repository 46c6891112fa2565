import { Field, InputType, Int, ObjectType } from '@nestjs/graphql';
import { AUDIT_FAULTS } from '@waferline/platform';
import { Connection } from '../http/paging';
import { enumType, Exposed, Json, NULLABLE } from '../http/shapes';

@ObjectType()
export class AuditEntry {
  @Exposed(Int, { description: 'From 1 within the tenant, without gaps.' }) number!: number;
  @Exposed(Date) at!: Date;
  @Exposed(String, { description: 'An e-mail address, `operator` or `anonymous`.' }) actor!: string;
  @Exposed(String) action!: string;
  @Exposed(String, NULLABLE) project!: string | null;
  @Exposed(String) subject!: string;
  @Exposed(String) text!: string;
  @Exposed(Json, NULLABLE) details!: unknown;
  @Exposed(String, { description: 'The hash of the entry before.' }) previous!: string;
  @Exposed(String) hash!: string;
}

@ObjectType()
export class AuditEntryConnection extends Connection(AuditEntry) {}

@InputType()
export class AuditFilter {
  @Field(() => String, NULLABLE) actor?: string;
  @Field(() => String, {
    nullable: true,
    description: 'Such as `upload.withdraw`, or `upload` for all of those.',
  })
  action?: string;
  @Field(() => String, NULLABLE) project?: string;
  @Field(() => String, NULLABLE) subject?: string;
  @Field(() => String, { nullable: true, description: 'A day in UTC, or an ISO 8601 time with its zone.' })
  since?: string;
  @Field(() => String, { nullable: true, description: 'Likewise, and not included.' }) before?: string;
  @Field(() => Int, { nullable: true, description: 'The number of the last entry to include.' })
  through?: number;
}

@ObjectType({ description: 'The values that occur in the log.' })
export class AuditChoices {
  @Exposed([String]) actors!: string[];
  @Exposed([String]) actions!: string[];
  @Exposed([String]) projects!: string[];
}

@ObjectType()
class AuditFault {
  @Exposed(enumType('AuditFaultKind', AUDIT_FAULTS)) kind!: string;
  @Exposed(Int) number!: number;
  @Exposed(String) message!: string;
}

@ObjectType()
export class AuditVerification {
  @Exposed(Boolean) intact!: boolean;
  @Exposed(String, { nullable: true, description: 'NUMBER:HASH of the last entry of an intact log.' })
  head!: string | null;
  @Exposed(AuditFault, { nullable: true, description: 'The first one.' }) fault!: AuditFault | null;
}
