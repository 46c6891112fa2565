import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { readRuleSet, readSettings } from '@waferline/analysis';
import { deviceNames, flatten, readLibrary } from '@waferline/spice';
import { readDeviceTable } from '../../../libs/analysis/src/campaign/device-table';
import { readFileTable } from '../../../libs/analysis/src/campaign/file-table';
import { temporaryFolder } from '../../support/cli';
import { allEvents } from '../../support/subscriptions';
import { ROOT } from './blocks';
import { NOT_RUN } from './stories';

/** The real command, but that the example lot is the smallest with which mismatch is fitted. */
const WAFERLINE = `#!/bin/sh
[ "$1" = example ] && set -- "$@" --dies 5
exec "${process.execPath}" "${join(ROOT, 'bin/waferline.js')}" "$@"
`;

/** Someone who follows the docs in one terminal. Gives a function for each language of block, which throws if it fails. */
export async function newReader(platform, tenant) {
  const [cwd, home] = [temporaryFolder(), temporaryFolder()];
  for (const name of ['bin', 'examples']) symlinkSync(join(ROOT, name), join(cwd, name));
  mkdirSync(join(home, 'bin'));
  writeFileSync(join(home, 'bin/waferline'), WAFERLINE, { mode: 0o755 });

  const [{ token }, approver] = [
    await platform.createTenant(tenant),
    await platform.createToken(tenant, 'approver@example.com', 'approver'),
  ];
  let env = {
    ...process.env,
    PATH: join(home, 'bin') + delimiter + process.env.PATH,
    XDG_CACHE_HOME: home,
    PYTHONDONTWRITEBYTECODE: '1',
    no_proxy: new URL(platform.url).hostname,
    WAFERLINE_URL: platform.url,
    WAFERLINE_DATA_DIR: platform.dataDir,
    WAFERLINE_TOKEN: token,
    APPROVER: approver,
  };
  const run = (program, ...args) =>
    new Promise((resolve, reject) =>
      execFile(program, args, { cwd, env, maxBuffer: Infinity }, (error, stdout, stderr) =>
        error
          ? reject(new Error(`Exit status ${error.code}\n${stdout.slice(-3000)}${stderr}`))
          : resolve(stdout),
      ),
    );

  return {
    async sh(text) {
      const script = text
        .split('\n')
        .filter((line) => !Object.keys(NOT_RUN).some((start) => line.startsWith(start)));
      // Variables last from block to block.
      const saved = join(home, 'variables');
      const output = await run(
        'bash',
        '-aeuo',
        'pipefail',
        '-c',
        `${script.join('\n')}\nenv -0 > "${saved}"`,
      );
      const variables = readFileSync(saved, 'utf8').split('\0').filter(Boolean);
      env = Object.fromEntries(variables.map((entry) => /^(.*?)=(.*)$/s.exec(entry).slice(1)));
      return output;
    },

    python: (text) => run('python3', '-c', text),

    async graphql(query) {
      const answers = /^subscription/.test(query)
        ? await allEvents(platform, env.WAFERLINE_TOKEN, query)
        : [await (await platform.request(env.WAFERLINE_TOKEN, '/graphql', 'POST', { query })).json()];
      expect(answers.at(-1)).toEqual({ data: expect.any(Object) });
      // A filter that names something the example lacks is no error to the server.
      expect(JSON.stringify(answers)).not.toMatch(/"(nodes|points|rows|groups)":\[\]/);
    },

    yaml: (text) =>
      /^rules:/m.test(text)
        ? readRuleSet(text, 'rules.yaml')
        : readSettings(Buffer.from(text), 'campaign.yaml'),

    csv(text) {
      const paths = text
        .split('\n')
        .slice(1, -1)
        .map((row) => row.split(',')[0]);
      const { problems } = text.startsWith('file,')
        ? readFileTable(Buffer.from(text), 'files.csv', paths)
        : readDeviceTable(Buffer.from(text), 'devices.csv');
      expect(problems).toEqual([]);
    },

    spice(text) {
      writeFileSync(join(cwd, 'example.cir'), text);
      const read = (path) => (existsSync(join(cwd, path)) ? readFileSync(join(cwd, path)) : undefined);
      const library = readLibrary({ read }, 'example.cir');
      expect(deviceNames(library)).not.toEqual([]);
      for (const [, model, params] of text.matchAll(/^x\S*(?: [^\s=]+)* ([^\s=]+)((?: \S+=\S+)*)$/gim))
        flatten(library, { model, params, origin: { file: 'example.cir' } }, 27);
    },
  };
}
