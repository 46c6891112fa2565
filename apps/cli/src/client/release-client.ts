import { setTimeout } from 'node:timers/promises';
import type { CheckResult, ReleaseState, Reproduction, RuleSetText } from '@waferline/analysis';
import type { NewRelease } from '@waferline/catalogue';
import { POLL_INTERVAL_MS, projectPath, type ApiClient } from './api-client';
import type { VerificationStatus } from './library-client';

export interface ReleaseRequest extends NewRelease {
  name: string;
}

export interface Job extends Pick<VerificationStatus, 'number' | 'state' | 'progress' | 'failure'> {
  step: string | null;
}

interface Consent {
  by: string;
  isVoid: boolean;
  voidReason: string | null;
}

export interface ReleaseStatus {
  name: string;
  state: ReleaseState;
  authors: string[];
  createdAt: string;
  library: string;
  version: number;
  section: string | null;
  lots: string[] | null;
  supersededBy: string | null;
  ending: { by: string; reason: string } | null;
  round:
    | (Job & {
        rules: string;
        rulesVersion: number;
        previous: string | null;
        counts: Record<'failed' | 'waived' | 'warning' | 'notApplicable' | 'passed', number> | null;
      })
    | null;
  changed: string[];
  approversNeeded: number | null;
  approvals: Consent[];
  comments: { by: string; check: string | null; text: string }[];
  reproductions: (Job & { result: Reproduction | null })[];
}

export type Check = CheckResult & { waiver: (Consent & { reason: string }) | null };

export type RuleSet = RuleSetText & { createdBy: string | null; createdAt: string | null };

type Act =
  | 'recheck'
  | 'review-flags'
  | 'approve'
  | 'waive'
  | 'revoke-waiver'
  | 'reject'
  | 'withdraw'
  | 'comment'
  | 'reproduce';

const isUnderWay = (job: Job | null | undefined): job is Job =>
  job?.state === 'queued' || job?.state === 'running';

/** One project's releases and rule sets on a server. */
export class ReleaseClient {
  constructor(
    private readonly client: ApiClient,
    private readonly slug: string,
  ) {}

  create(request: ReleaseRequest): Promise<ReleaseStatus> {
    return this.client.request('POST', this.path('releases'), request);
  }

  /** Newest first. */
  async list(): Promise<ReleaseStatus[]> {
    return (
      await this.client.request<{ nodes: ReleaseStatus[] }>('GET', `${this.path('releases')}?first=5000`)
    ).nodes;
  }

  get(name: string): Promise<ReleaseStatus> {
    return this.client.request('GET', this.path('releases', name));
  }

  checks(name: string): Promise<Check[]> {
    return this.client.request('GET', this.path('releases', name, 'checks'));
  }

  act(name: string, act: Act, body: object = {}): Promise<ReleaseStatus> {
    return this.client.request('POST', this.path('releases', name, act), body);
  }

  junit(name: string, strict: boolean): AsyncIterable<Uint8Array> {
    return this.client.download(`${this.path('releases', name, 'junit.xml')}?strict=${strict}`);
  }

  bundle(name: string, raw: boolean): AsyncIterable<Uint8Array> {
    return this.client.download(`${this.path('releases', name, 'bundle.zip')}?raw=${raw}`);
  }

  /** Gives the release once the job that `jobOf` picks is no longer under way. */
  async ended(
    started: ReleaseStatus,
    jobOf: (status: ReleaseStatus) => Job | null | undefined = ({ round }) => round,
    onProgress: (job: Job) => void = () => {},
  ): Promise<ReleaseStatus> {
    for (let status = started; ; status = await this.get(status.name)) {
      const job = jobOf(status);
      if (!isUnderWay(job)) return status;
      onProgress(job);
      await setTimeout(POLL_INTERVAL_MS);
    }
  }

  /** Resolves once no upload of the project is being read or analysed. */
  async analysed(onWait: () => void = () => {}): Promise<void> {
    while (
      (await this.client.request<{ pendingTasks: number }>('GET', this.path('summary'))).pendingTasks > 0
    ) {
      onWait();
      await setTimeout(POLL_INTERVAL_MS);
    }
  }

  ruleSets(): Promise<RuleSet[]> {
    return this.client.request('GET', this.path('rule-sets'));
  }

  ruleSet(name: string, version?: number): Promise<RuleSet> {
    return this.client.request(
      'GET',
      `${this.path('rule-sets', name)}${version === undefined ? '' : `?version=${version}`}`,
    );
  }

  saveRuleSet(name: string, text: string): Promise<RuleSet> {
    return this.client.request('PUT', this.path('rule-sets', name), { text });
  }

  private path(...parts: string[]): string {
    return [projectPath(this.slug), ...parts.map(encodeURIComponent)].join('/');
  }
}
