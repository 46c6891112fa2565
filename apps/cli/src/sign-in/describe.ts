import type { ProviderReport } from '@waferline/platform';
import { alignColumns } from '../output/columns';

export function describeProvider(report: ProviderReport | null | undefined): string {
  if (!report) return 'This tenant has no single sign-on.';
  const settings = alignColumns([
    ['Issuer', report.issuer],
    ['Client', `${report.clientId} (authentication: ${report.clientAuthentication})`],
    ['Redirect URI', `${report.redirectPath} at the server's public address`],
    ['Origins', report.origins.join(' ')],
    ['Scopes', report.scopes.join(' ')],
    ['Groups claim', report.groupsClaim],
    ['Addresses', report.trustsAddresses ? 'trusted unless marked unverified' : 'must be marked verified'],
    ['Passwords', report.allowsPasswords ? 'on' : 'off'],
    ['Sessions', `${report.sessionHours} h`],
    ['Domains', report.domains.join(' ') || 'none'],
    ['Button', report.button ?? 'none'],
    ['Linked accounts', String(report.linkedUsers.length)],
  ]);
  const groups = alignColumns([['Role', 'Group'], ...report.groups.map(({ role, group }) => [role, group])]);
  return `${settings}\n\n${groups}`;
}
