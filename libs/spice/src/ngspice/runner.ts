/** What ngspice printed. `hasFailed` if it gave up on the whole deck. */
export interface Output {
  stdout: string;
  stderr: string;
  hasFailed: boolean;
}

/** A build of ngspice, which runs decks in processes of its own. */
export interface Runner {
  kind: 'ngspice-wasm' | 'ngspice-native';
  version: string;
  /** Aborting kills the process and rejects. */
  run(deck: string, signal: AbortSignal): Promise<Output>;
  close(): void;
}

/** Bytes that a simulator's process may take. */
export const MEMORY_LIMIT = 2 ** 30;
