import { join } from 'node:path';
import { DEMO_MAPPING, demoLibrary } from '../../apps/cli/src/serve/demo-library';
import { writeFiles } from './campaign';
import { temporaryFolder } from './cli';

export const MAPPING = DEMO_MAPPING;
export const MAPPING_FLAGS = ['--model', MAPPING.model, '--params', MAPPING.params];

/** A Gummel-Poon library for the simulated lots, by path. Version 2 fits them, and version 1 does not. */
export const libraryFiles = (version = 2) => ({
  'npn.lib': '* Simulated\n.include models/npn.mod\n',
  'models/npn.mod': demoLibrary(version),
});

/** Gives the path of its main file. */
export const writeLibrary = (files = libraryFiles()) => join(writeFiles(temporaryFolder(), files), 'npn.lib');
