import { ID, Int, ObjectType } from '@nestjs/graphql';
import { TASK_KINDS } from '@waferline/platform';
import { enumType, Exposed } from '../http/shapes';

const KindEnum = enumType('JobKind', TASK_KINDS, 'The queue that a job is in.');
const StateEnum = enumType(
  'UnfinishedJobState',
  ['queued', 'running', 'delayed', 'failed'],
  'A delayed job met an error or an outage, and is tried again by itself. A failed one was given up, and waits to be retried.',
);

@ObjectType({ description: 'A piece of work that the server still owes a project.' })
export class Job {
  @Exposed(ID, { description: 'Names it for a retry.' }) id!: string;
  @Exposed(KindEnum, { description: 'What sort of work it is.' }) kind!: string;
  @Exposed(String, { description: 'The work in words, such as "Analysing wafer A/01".' }) work!: string;
  @Exposed(Int, { nullable: true, description: 'The number of the upload that it is for, if any.' })
  upload!: number | null;
  @Exposed(StateEnum, { description: 'Where it stands.' }) state!: string;
  @Exposed(Int, { description: 'How often it has started. Starts that met an outage do not count.' })
  attempts!: number;
  @Exposed(String, { nullable: true, description: 'Why it last failed. Null if it has not.' })
  cause!: string | null;
  @Exposed(Date, { nullable: true, description: 'When it last failed.' }) failedAt!: Date | null;
  @Exposed(Date) createdAt!: Date;
}

@ObjectType({ description: "A project's unfinished jobs." })
export class JobList {
  @Exposed([Job], {
    description: 'The failed ones first, then the delayed, running and queued; oldest first.',
  })
  nodes!: Job[];
  @Exposed(Int, { description: 'The number of unfinished jobs, shown or not.' }) totalCount!: number;
}
