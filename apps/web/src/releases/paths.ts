export const releasesPath = (slug: string): string => `/projects/${slug}/releases`;

export const releasePath = (slug: string, name: string): string =>
  `${releasesPath(slug)}/${encodeURIComponent(name)}`;

/** Opens the form for a new release of this library. */
export const newReleasePath = (
  slug: string,
  library: string,
  version: number,
  section?: string | null,
): string =>
  `${releasesPath(slug)}?${new URLSearchParams({ new: library, of: String(version), ...(section && { section }) })}`;

export const rulesPath = (slug: string, rules: string, version: number): string =>
  `${releasesPath(slug)}?${new URLSearchParams({ view: 'rules', rules, version: String(version) })}`;
