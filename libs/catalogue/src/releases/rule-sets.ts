import { compareNames, DEFAULT_RULES, readRuleSet, type RuleSetText } from '@waferline/analysis';
import { audit, found, lock, ServiceError, sha256Of, type Transaction } from '@waferline/platform';

export type RuleSetVersion = RuleSetText & { createdBy: string | null; createdAt: Date | null };

const BUILT_IN: RuleSetVersion = { ...DEFAULT_RULES, createdBy: null, createdAt: null };
const SHOWN = { omit: { tenantId: true, projectId: true }, orderBy: { version: 'desc' } } as const;

export const ruleSetFile = (name: string): string => `${name}.yaml`;

/** Newest first, and none for an unknown name. */
export async function ruleSetVersions(
  tx: Transaction,
  projectId: string,
  name: string,
): Promise<RuleSetVersion[]> {
  const saved = await tx.ruleSet.findMany({ where: { projectId, name }, ...SHOWN });
  return name === BUILT_IN.name ? [...saved, BUILT_IN] : saved;
}

/** The latest version of each, with the default first. */
export async function latestRuleSets(tx: Transaction, projectId: string): Promise<RuleSetVersion[]> {
  const saved = await tx.ruleSet.findMany({ where: { projectId }, distinct: 'name', ...SHOWN });
  return [
    saved.find(({ name }) => name === BUILT_IN.name) ?? BUILT_IN,
    ...saved.filter(({ name }) => name !== BUILT_IN.name).sort((a, b) => compareNames(a.name, b.name)),
  ];
}

/** The latest, without a number. */
export async function findRuleSet(
  tx: Transaction,
  projectId: string,
  name: string,
  version?: number,
): Promise<RuleSetVersion> {
  return found(
    (await ruleSetVersions(tx, projectId, name)).find((one) => (version ?? one.version) === one.version),
    `${version === undefined ? '' : `version ${version} of `}rule set ${name}`,
  );
}

/** Makes the next version, unless the latest has this text. An earlier text makes one, since releases use the latest. */
export async function saveRuleSet(
  tx: Transaction,
  { id: projectId, slug }: { id: string; slug: string },
  createdBy: string,
  { name, text, basedOn }: { name: string; text: string; basedOn?: number },
): Promise<RuleSetVersion> {
  readRuleSet(text, ruleSetFile(name));
  // An approval holds this lock while it tests that the rules are still those of its round.
  await lock(tx, projectId);
  const latest = (await ruleSetVersions(tx, projectId, name)).at(0);
  if (latest?.text === text) return latest;
  const last = latest?.version ?? 0;
  if (basedOn !== undefined && basedOn !== last)
    throw new ServiceError(
      'conflict',
      `Rule set ${name} is at version ${last}, and this edit is of version ${basedOn}`,
    );
  const version = last + 1;
  const saved = await tx.ruleSet.create({
    data: { projectId, name, version, text, createdBy },
    omit: SHOWN.omit,
  });
  await audit(tx, {
    actor: createdBy,
    action: 'rules.save',
    project: slug,
    subject: `rule set ${name}`,
    text: `Saved version ${version} of rule set ${name}.`,
    details: { version, sha256: sha256Of(text) },
  });
  return saved;
}
