// What scripts/screenshots.mjs needs of the tests' helpers, in one bundle.
export { signIn } from '../browser/journey';
export { launchBrowser, openPage } from './browser';
export { DEMO_VIEWS, openSettled, startDemo } from './demo';
