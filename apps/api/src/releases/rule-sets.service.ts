import { Injectable } from '@nestjs/common';
import { CHECK_GROUPS, describeChecks, problemFrom, readRuleSet } from '@waferline/analysis';
import { findRuleSet, latestRuleSets, ruleSetFile, ruleSetVersions, saveRuleSet } from '@waferline/catalogue';
import { found, type Actor } from '@waferline/platform';
import { parseFilter, text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { named, projectOf, ruleSetEdit, ruleSetText, ruleSetVersion } from './inputs';
import type { CheckKind, RuleSet, RuleSetReading } from './rule-sets.types';

/** A project's rule sets and their versions. */
@Injectable()
export class RuleSetsService extends TenantService {
  kinds(): CheckKind[] {
    return describeChecks().map((kind) => ({ ...kind, groupTitle: CHECK_GROUPS[kind.group] }));
  }

  validate(input: object): RuleSetReading {
    const { text: yaml } = parseFilter(ruleSetText, input);
    try {
      const { approvers, rules } = readRuleSet(yaml, ruleSetFile('rules'));
      return {
        problem: null,
        approvers,
        rules: rules.map(({ id, kind, title, severity }) => ({ id, kind, title, severity })),
      };
    } catch (error) {
      const { line, message } = problemFrom(error);
      return { problem: { line, message }, approvers: null, rules: [] };
    }
  }

  list(actor: Actor, slug: string): Promise<RuleSet[]> {
    return this.as(actor, async (tx) => latestRuleSets(tx, (await projectOf(tx, slug)).id));
  }

  get(actor: Actor, slug: string, name: string, query: object): Promise<RuleSet> {
    const { version } = parseFilter(ruleSetVersion, query);
    return this.as(actor, async (tx) =>
      findRuleSet(tx, (await projectOf(tx, slug)).id, text.parse(name), version),
    );
  }

  async versions(actor: Actor, slug: string, name: string): Promise<RuleSet[]> {
    const versions = await this.as(actor, async (tx) =>
      ruleSetVersions(tx, (await projectOf(tx, slug)).id, text.parse(name)),
    );
    found(versions.at(0), `rule set ${name}`);
    return versions;
  }

  save(actor: Actor, slug: string, name: string, input: object): Promise<RuleSet> {
    const edit = { ...named.parse({ name }), ...parseFilter(ruleSetEdit, input) };
    return this.as(actor, async (tx) => saveRuleSet(tx, await projectOf(tx, slug), actor.email, edit));
  }
}
