export { dcLeads, type DcLeads, type DcPort } from './dc-leads';
export { fitLead, leadImpedances, type Leg } from './leads';
export { largestWaveGain, nonReciprocity, scatteringDifference } from './network-checks';
export { deembedOpen } from './open';
export { deembedOpenShort, prepareOpenShort } from './open-short';
export {
  deembedOpenShortLoad,
  loadAdmittance,
  loadCorrection,
  prepareOpenShortLoad,
} from './open-short-load';
export { deembedPadOpenShort, preparePadOpenShort } from './pad-open-short';
export { deembedShortOpen, prepareShortOpen } from './short-open';
export { deembedThreeStep, prepareThreeStep } from './three-step';
