import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../support/cli';
import { requireTool, ROOT, run, TOOLS } from './tools';

const EXTENSIONS = {
  'keda.sh/v1alpha1': '@kubernetes-models/keda',
  'monitoring.coreos.com/v1': '@kubernetes-models/prometheus-operator',
};

const moduleOf = ({ apiVersion, kind }) =>
  `${EXTENSIONS[apiVersion] ?? 'kubernetes-models'}/${apiVersion}/${kind}`;

/** Throws unless each fits its schema. The schemas pass over a misspelt field, so the compiler holds them against their types too. */
export function validate(manifests) {
  for (const manifest of manifests) new (requireTool(moduleOf(manifest))[manifest.kind])(manifest).validate();

  const folder = temporaryFolder();
  symlinkSync(join(TOOLS, 'node_modules'), join(folder, 'node_modules'));
  const declarations = manifests.map(
    (manifest, i) =>
      `export const m${i}: import('${moduleOf(manifest)}').I${manifest.kind} = ${JSON.stringify(manifest)};`,
  );
  writeFileSync(join(folder, 'manifests.ts'), declarations.join('\n'));
  const tsc = join(ROOT, 'node_modules/typescript-native/bin/tsc');
  run(process.execPath, [tsc, '--noEmit', '--strict', '--skipLibCheck', 'manifests.ts'], { cwd: folder });
}
