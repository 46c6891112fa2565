import { Injectable } from '@nestjs/common';
import { ServiceError } from '@waferline/platform';

const unavailable = (...args: unknown[]): never => {
  throw new ServiceError('conflict', 'Releases are not available yet', { args: args.length });
};

@Injectable()
export class EvidenceService {
  key = unavailable;
  checks = unavailable;
  history = unavailable;
}
