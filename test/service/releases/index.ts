import { signOffTenant } from '../../support/sign-off';
import { approvalTests } from './approval';
import { changeTests } from './changes';
import { commandTests } from './commands';
import { databaseTests } from './database';
import { lifecycleTests } from './lifecycle';

/** Declares the tests, on a server that is started for others too. `running` gives it once it is up. */
export function releaseTests(running) {
  let tenant;
  beforeAll(async () => (tenant = await signOffTenant(running(), 'fab')));

  describe('approval', () => approvalTests(() => tenant));
  describe('changed inputs', () => changeTests(() => tenant));
  describe('lifecycle', () => lifecycleTests(() => tenant, running));
  describe('the database', () => databaseTests(() => tenant));
  describe('commands and bundles', () => commandTests(() => tenant, running));
}
