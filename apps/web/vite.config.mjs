import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

/** Plotly is one file of about this many kB, fetched with the first chart. */
const LARGEST_CHUNK = 1200;

/**
 * rf-core's index also exports statistics built on stdlib, which probes for eval as it loads and so breaks the
 * content security policy. Declaring rf-core pure lets the bundler drop what the dashboard does not call.
 */
const treeshake = { moduleSideEffects: [{ test: /libs[\\/]rf-core|@stdlib/, sideEffects: false }] };

/** Brotli's two highest qualities take ten times as long. */
const ENCODERS = {
  gz: (bytes) => promisify(gzip)(bytes, { level: 9 }),
  br: (bytes) => promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }),
};

/** Writes FILE.gz and FILE.br beside each file, for the gateway to send as they are. */
const precompress = {
  name: 'precompress',
  async writeBundle({ dir }, bundle) {
    for (const path of Object.keys(bundle).map((name) => join(dir, name))) {
      const bytes = await readFile(path);
      for (const [ending, encode] of Object.entries(ENCODERS))
        await writeFile(`${path}.${ending}`, await encode(bytes));
    }
  },
};

export default defineConfig({
  plugins: [react(), precompress],
  resolve: { tsconfigPaths: true },
  build: {
    outDir: '../../dist/web',
    emptyOutDir: true,
    reportCompressedSize: false,
    chunkSizeWarningLimit: LARGEST_CHUNK,
    rolldownOptions: { treeshake },
  },
});
