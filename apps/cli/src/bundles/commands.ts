import { InvalidArgumentError, Option, type Command } from 'commander';

/** A pin that cannot be a fingerprint is a wrong call, and must not pass for "no pin". */
function fingerprint(text: string): string {
  const hex = text
    .trim()
    .toLowerCase()
    .replace(/^sha256:/, '');
  if (!/^[0-9a-f]{64}$/.test(hex))
    throw new InvalidArgumentError(
      'It is sha256: and 64 hexadecimal digits, as `waferline release key` prints it.',
    );
  return `sha256:${hex}`;
}

const keyOption = (): Option =>
  new Option('--key <fingerprint>', 'fail unless this key signed it')
    .env('WAFERLINE_RELEASE_KEY')
    .argParser(fingerprint);

/** The `release` commands that need no server. */
export function addBundleCommands(release: Command): void {
  release
    .command('check <bundle>')
    .description("check an exported release's hashes and signature; needs no server")
    .addOption(keyOption())
    .option('--raw <dir>', 'also check that this folder or archive holds every raw file, unaltered')
    .action(async (bundle: string, flags: object) => {
      process.exitCode = await (await import('./check')).check(bundle, flags);
    });
  release
    .command('recompute <bundle>')
    .description(
      'check an exported release, recompute it from the raw files, and report any difference; needs no server',
    )
    .addOption(keyOption())
    .option('--raw <dir>', 'a folder or archive with the raw files, if the bundle lacks them')
    .addOption(new Option('--ngspice <command>', 'a native ngspice').env('WAFERLINE_NGSPICE'))
    .action(async (bundle: string, flags: object) => {
      process.exitCode = await (await import('./recompute')).recompute(bundle, flags);
    });
}
