// TypeBox is hundreds of small modules, which take longer to import than Node takes to start. One file does not.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

const licence = readFileSync(new URL('../license', import.meta.resolve('typebox')), 'utf8');

await build({
  entryPoints: ['src/schema/typebox.ts'],
  outfile: 'dist/src/schema/typebox.js',
  bundle: true,
  format: 'esm',
  target: 'node20.20',
  minify: true,
  banner: { js: `/*\n${licence}\n*/` },
});
