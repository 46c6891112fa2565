export { endCredentials } from './end-credentials';
export { lockAccounts, removeProvider, resetPassword, setProvider, unlinkUser } from './operator';
export { discoverProvider, faultOf, openId } from './provider-client';
export {
  listProviders,
  providerOf,
  redirectPathOf,
  reportProvider,
  requirePasswords,
  roleOfGroups,
  SESSION_NAMES,
  type Provider,
  type ProviderReport,
} from './providers';
export { attemptPassword, type Budget } from './throttle';
