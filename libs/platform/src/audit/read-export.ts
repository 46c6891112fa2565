import { parseCanonical } from './canonical-json';

/** The lines of a JSON Lines export, for `verifyChain`. Only "\n" ends one, with or without a "\r" before it. */
export async function* readExport(
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<unknown> {
  const decoder = new TextDecoder();
  let unended = '';
  for await (const chunk of content) {
    const lines = decoder.decode(chunk, { stream: true }).split('\n');
    lines[0] = unended + lines[0];
    unended = lines.pop() ?? '';
    for (const line of lines) if (line.trim() !== '') yield parseCanonical(line.replace(/\r$/, ''));
  }
  unended += decoder.decode();
  if (unended.trim() !== '') yield parseCanonical(unended);
}
