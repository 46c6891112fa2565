import { createReadStream, createWriteStream, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Database, openStore, readArchive, readSettings, sha256Of, storeSettings } from '@waferline/platform';
import { MARKER } from '../../../libs/platform/src/objects/folder-store';
import { Client } from 'pg';
import { LEFT_OUT } from '../../../libs/platform/src/care/tables';
import { contentsOf } from '../../fixtures/backups/answers';
import { runCli, temporaryFolder } from '../../support/cli';

export const FIXTURES = join(__dirname, '../../fixtures/backups');
export const VERSIONS = readdirSync(FIXTURES)
  .filter((name) => /^\d/.test(name))
  .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
export const fixtureFile = (version) => join(FIXTURES, version, 'backup.tar.gz');
export const expectedOf = (version) =>
  JSON.parse(readFileSync(join(FIXTURES, version, 'expected.json'), 'utf8'));

export const idOf = ({ token }) => token.split('_')[1];
export const newFile = (name = 'archive.tar.gz') => join(temporaryFolder(), name);
export const toFile = (file) => (content) => pipeline(content, createWriteStream(file));
export const isLeftOut = (table) => Boolean(LEFT_OUT[table] ?? LEFT_OUT[table.replace(/\..*/, '.*')]);

export async function opened(file) {
  const source = () => createReadStream(file);
  return { ...(await readArchive(source)), source };
}

/** The hash of each file below a folder, by path. */
export const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name !== MARKER)
      .map(({ parentPath, name }) => join(parentPath, name))
      .map((path) => [relative(folder, path), sha256Of(readFileSync(path))]),
  );

/** A database and a store as an external deployment names them, with ways to look behind the product's back. */
export function site({ ownerUrl, applicationUrl, superuserUrl }, storeEnv) {
  const env = { DATABASE_URL: applicationUrl, DATABASE_OWNER_URL: ownerUrl, ...storeEnv };
  return {
    access: { url: ownerUrl, onWait: () => {} },
    database: new Database(applicationUrl),
    store: openStore(readSettings(storeSettings, env)),
    objectsDir: storeEnv.WAFERLINE_OBJECTS_DIR,
    superuserUrl,
    admin: (args, more = {}) => runCli(['admin', ...args], { env: { ...env, ...more } }),
    async sql(text, values = []) {
      const client = new Client(superuserUrl);
      await client.connect();
      return (await client.query(text, values).finally(() => client.end())).rows;
    },
    /** Of the tables that an archive must hold. */
    async contents(where) {
      const all = Object.entries(await contentsOf(superuserUrl, where));
      return Object.fromEntries(all.filter(([name]) => !isLeftOut(name)));
    },
  };
}

let databases = 0;

/** A further, empty database on the same server, since a server of its own would take seconds. */
export async function siteBeside(other, urls, storeEnv = { WAFERLINE_OBJECTS_DIR: temporaryFolder() }) {
  const name = `beside_${++databases}`;
  await other.sql(`CREATE DATABASE ${name} OWNER waferline_owner`);
  const moved = Object.entries(urls).map(([role, url]) => [role, url.replace('/waferline?', `/${name}?`)]);
  return site(Object.fromEntries(moved), storeEnv);
}
