import { Injectable } from '@nestjs/common';
import { ServiceError } from '@waferline/platform';

const unavailable = (...args: unknown[]): never => {
  throw new ServiceError('conflict', 'Releases are not available yet', { args: args.length });
};

@Injectable()
export class ReleasesService {
  list = unavailable;
  get = unavailable;
  awaiting = unavailable;
  create = unavailable;
  recheck = unavailable;
  reviewFlags = unavailable;
  approve = unavailable;
  waive = unavailable;
  revokeWaiver = unavailable;
  reject = unavailable;
  withdraw = unavailable;
  comment = unavailable;
  reproduce = unavailable;
}
