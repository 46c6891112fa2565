export const releasesPath = (slug: string): string => `/projects/${slug}/releases`;

export const releasePath = (slug: string, name: string): string =>
  `${releasesPath(slug)}/${encodeURIComponent(name)}`;

export const rulesPath = (slug: string, rules: string, version: number): string =>
  `${releasesPath(slug)}?${new URLSearchParams({ view: 'rules', rules, version: String(version) })}`;
