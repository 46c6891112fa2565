import { compileForShortRun } from '../../apps/cli/src/analyze/short-run';

// Jest loads every module anew for each test file, so Node 20 would optimise the same code over and over, just before
// it is thrown away.
compileForShortRun();
