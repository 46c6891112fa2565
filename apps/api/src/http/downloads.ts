import { Readable } from 'node:stream';
import { applyDecorators, StreamableFile } from '@nestjs/common';
import { ApiProduces, ApiResponse } from '@nestjs/swagger';

/** Declares that a route answers with a file of this media type. */
export const Downloads = (mediaType: string): MethodDecorator =>
  applyDecorators(
    ApiProduces(mediaType),
    ApiResponse({ status: 200, description: 'The file', schema: { type: 'string', format: 'binary' } }),
  );

export function csvFile(chunks: AsyncIterable<string> | Iterable<string>): StreamableFile {
  return new StreamableFile(Readable.from(chunks), {
    type: 'text/csv; charset=utf-8',
    disposition: 'attachment',
  });
}

export const download = (bytes: Uint8Array): StreamableFile =>
  new StreamableFile(bytes, { disposition: 'attachment' });
