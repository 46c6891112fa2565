export { dcLeads, type DcLeads, type DcPort } from './dc-leads';
export { fitLead, leadImpedances, type Leg } from './leads';
export { largestWaveGain, nonReciprocity, scatteringDifference } from './network-checks';
export { deembedOpen } from './open';
export { deembedOpenShort, prepareOpenShort } from './open-short';
export { loadAdmittance, loadCorrection, prepareOpenShortLoad } from './open-short-load';
export { preparePadOpenShort } from './pad-open-short';
export { prepareShortOpen } from './short-open';
export { prepareThreeStep } from './three-step';
