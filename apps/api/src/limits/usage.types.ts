import { Float, ObjectType } from '@nestjs/graphql';
import { QUOTA_STATES, QUOTAS } from '@waferline/platform';
import { enumType, Exposed, NULLABLE } from '../http/shapes';

const QuotaName = enumType(
  'QuotaName',
  QUOTAS,
  'What is limited: bytes of distinct raw files, projects, users, long jobs that are queued or running, or open subscriptions.',
);
const QuotaState = enumType(
  'QuotaState',
  QUOTA_STATES,
  'Below 80 % of the limit, from there on, or with no room left.',
);

@ObjectType({ description: 'How much the tenant has of something, and how much it may have.' })
export class Quota {
  @Exposed(QuotaName, { description: 'What is limited.' }) name!: string;
  @Exposed(String, { description: 'What people call it.' }) label!: string;
  @Exposed(Float, { description: 'A count; for storage, bytes.' }) used!: number;
  @Exposed(Float, { ...NULLABLE, description: 'Likewise. Null for unlimited.' }) limit!: number | null;
  @Exposed(String, { description: '`used` for people, such as "1.2 GB".' }) usedText!: string;
  @Exposed(String, { description: '`limit` for people, or "unlimited".' }) limitText!: string;
  @Exposed(QuotaState, { description: 'How near the limit is.' }) state!: string;
  @Exposed(String, {
    ...NULLABLE,
    description: 'The figures and what to do, in words. Null while the state is ok.',
  })
  warning!: string | null;
}

@ObjectType({ description: "The tenant's use against the limits that the server's operator has set." })
export class Usage {
  @Exposed([Quota], { description: 'One for each thing that can be limited.' }) quotas!: Quota[];
  @Exposed(Float, { ...NULLABLE, description: 'For all its users together. Null for unlimited.' })
  requestsPerMinute!: number | null;
}
