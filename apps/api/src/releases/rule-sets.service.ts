import { Injectable } from '@nestjs/common';
import { ServiceError } from '@waferline/platform';

const unavailable = (...args: unknown[]): never => {
  throw new ServiceError('conflict', 'Releases are not available yet', { args: args.length });
};

@Injectable()
export class RuleSetsService {
  kinds = unavailable;
  validate = unavailable;
  list = unavailable;
  get = unavailable;
  versions = unavailable;
  save = unavailable;
}
