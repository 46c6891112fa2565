import { InputError } from '@waferline/formats';

/** A call that cannot be carried out, with a message for the user. */
export class CommandError extends Error {}

/** What ended a server's job without a result, as the command that does the same work offline would throw it. */
export const errorOf = ({ file, line, message }: { file?: string; line?: number; message: string }): Error =>
  file ? new InputError(file, line, message) : new CommandError(message);
