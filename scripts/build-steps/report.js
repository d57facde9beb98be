// Bundles the script and the style sheet that every report.html carries within it.
import { build } from 'esbuild';

await build({
  entryPoints: { script: 'src/report/page/main.ts', style: 'src/report/page/styles/index.css' },
  outdir: 'dist/report',
  bundle: true,
  minify: true,
  // With this platform, an import of a Node module fails the build.
  platform: 'browser',
  target: ['chrome117', 'firefox115', 'safari16'],
  logLevel: 'warning',
});
