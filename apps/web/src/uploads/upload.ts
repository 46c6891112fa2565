import type { ResultOf } from 'gql.tada';
import { graphql } from '../api/graphql';

export const UPLOAD = graphql(`
  fragment UploadFields on Upload {
    number
    createdAt
    createdBy
    files
    newFiles
    edited
    stage
    progress
    failure
    delay
  }
`);
export type Upload = ResultOf<typeof UPLOAD>;

export const STAGE_NAMES: Record<Upload['stage'], string> = {
  reading: 'Reading files',
  review: 'Waiting for review',
  analysing: 'De-embedding and extracting',
  statistics: 'Computing mismatch',
  done: 'Done',
  failed: 'Failed',
  refused: 'Refused',
  withdrawn: 'Withdrawn',
};

export const isRunning = ({ stage }: Pick<Upload, 'stage'>): boolean =>
  ['reading', 'analysing', 'statistics'].includes(stage);
