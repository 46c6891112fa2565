import { join } from 'node:path';
import { writeFiles } from './campaign';
import { temporaryFolder } from './cli';

/** The first guess puts the knee too high, and has a transit time that does not rise with current. */
const FITTED = { 1: 'ikf={2e-3*ae} tf=2.2p xtf=0', 2: 'ikf={1e-3*ae} tf=1.6p xtf=0.72' };

const card = (version) => `* Simulated: a model of Waferline's simulated lot, and of no real process
.subckt npn_sim c b e s w=0.2 l=2
.param ae={w*l} ac={(w+0.8)*(l+0.8)}
Q1 c b e s gp
.model gp npn is={4e-18*ae} bf=250 rb={60/ae} re={3/ae} itf={1e-2*ae}
+ cje={7e-15*ae} vje=1 mje=0.25 cjc={1e-15*ac} mjc=0 cjs={3e-15+1e-15*ae}
+ ${FITTED[version]}
.ends
`;

export const MAPPING = { model: 'npn_sim', params: 'w={w_um} l={l_um}' };
export const MAPPING_FLAGS = ['--model', MAPPING.model, '--params', MAPPING.params];

/** A Gummel-Poon library for the simulated lots, by path. Version 2 fits them, and version 1 does not. */
export const libraryFiles = (version = 2) => ({
  'npn.lib': '* Simulated\n.include models/npn.mod\n',
  'models/npn.mod': card(version),
});

/** Gives the path of its main file. */
export const writeLibrary = (files = libraryFiles()) => join(writeFiles(temporaryFolder(), files), 'npn.lib');
