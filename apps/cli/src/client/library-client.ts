import { setTimeout } from 'node:timers/promises';
import type { Extraction, LibraryChanges, ModelMapping, Verification } from '@waferline/analysis';
import type { VerificationSummary } from '@waferline/catalogue';
import { POLL_INTERVAL_MS, projectPath, type ApiClient } from './api-client';
import { ensureProject, hashOf, sendMissing } from './send-files';

export interface LibraryVersion {
  library: string;
  number: number;
  createdBy: string;
  createdAt: string;
  note: string | null;
  simulator: string;
  model: string | null;
  params: string | null;
  files: { path: string }[];
  sections: { name: string | null }[];
}

export interface VersionChoices extends ModelMapping {
  entry: string;
  note?: string;
  simulator?: string;
}

export interface VerificationRequest {
  library: string;
  version?: number;
  section?: string;
  lot?: string;
  wafer?: string;
  again?: boolean;
}

export interface VerificationStatus {
  number: number;
  library: string;
  version: number;
  section: string | null;
  lot: string | null;
  wafer: string | null;
  state: 'queued' | 'running' | 'done' | 'failed';
  progress: number;
  changed: string[];
  failure: { file?: string; line?: number; message: string } | null;
  summary: VerificationSummary | null;
}

export interface ExtractionRequest {
  name: string;
  model?: string;
  from?: number;
  devices?: string[];
  die?: Extraction['die'];
  fixed: Record<string, number | null>;
  ranges: Record<string, number[] | null>;
  save: boolean;
}

export interface ExtractionStatus extends Pick<
  VerificationStatus,
  'number' | 'state' | 'progress' | 'changed'
> {
  step: string | null;
  steps: { id: string; title: string; kept: boolean }[];
  failure: string | null;
  version: number | null;
}

/** One project's libraries, verifications and extractions on a server. */
export class LibraryClient {
  constructor(
    private readonly client: ApiClient,
    private readonly slug: string,
  ) {}

  /** Creates the project if need be. `contents` are by path. */
  async upload(
    name: string,
    contents: ReadonlyMap<string, Uint8Array>,
    choices: VersionChoices,
  ): Promise<{ version: LibraryVersion; isNew: boolean; latest: number }> {
    await ensureProject(this.client, this.slug);
    await sendMissing(this.client, new Map(Array.from(contents.values(), (bytes) => [hashOf(bytes), bytes])));
    const files = Array.from(contents, ([path, bytes]) => ({ path, sha256: hashOf(bytes) }));
    return this.request('POST', `libraries/${encodeURIComponent(name)}/versions`, { ...choices, files });
  }

  libraries(): Promise<{ name: string; versions: LibraryVersion[] }[]> {
    return this.request('GET', 'libraries');
  }

  /** Newest first. */
  async verifications(): Promise<VerificationStatus[]> {
    return (await this.request<{ nodes: VerificationStatus[] }>('GET', 'verifications?first=5000')).nodes;
  }

  verify(request: VerificationRequest): Promise<VerificationStatus> {
    return this.request('POST', 'verifications', request);
  }

  extract(request: ExtractionRequest): Promise<ExtractionStatus> {
    return this.request('POST', 'extractions', request);
  }

  /** An extraction's process.json, whose steps have no charts. */
  process(number: number): Promise<Extraction> {
    return this.request('GET', `extractions/${number}/files/process.json`);
  }

  async ended<Status extends VerificationStatus | ExtractionStatus>(
    jobs: 'verifications' | 'extractions',
    started: Status,
    onProgress: (status: Status) => void,
  ): Promise<Status> {
    let status = started;
    while (status.state === 'queued' || status.state === 'running') {
      onProgress(status);
      await setTimeout(POLL_INTERVAL_MS);
      status = await this.request('GET', `${jobs}/${status.number}`);
    }
    return status;
  }

  result(number: number): Promise<Verification> {
    return this.request('GET', `verifications/${number}/verification.json`);
  }

  changes(number: number, baseline: number): Promise<LibraryChanges> {
    return this.request('GET', `verifications/${number}/compare/${baseline}`);
  }

  private request<T>(method: string, path: string, body?: object): Promise<T> {
    return this.client.request(method, `${projectPath(this.slug)}/${path}`, body);
  }
}
