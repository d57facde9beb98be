import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** From the foundations up. A folder may import only those before it, so there can be no cycle between folders. */
const LAYERS = `
  src/support src/schema src/dagonizer
  src/target src/fields src/decision
  src/table src/vocabulary src/inventory src/profile src/documents
  src/check src/mend src/apply src/score
  src/models src/provenance src/telemetry src/stores src/reference src/drafting
  src/explain src/diagram src/report
  state nodes dags
  src/run src/batch src/cli`
  .trim()
  .split(/\s+/);
const PURE = ['src/target', 'src/fields', 'src/decision', 'src/check', 'src/mend'];

function layerRules(folder, index) {
  const above = LAYERS.slice(index + 1).map((layer) => `${layer.replace('src/', '')}\\x2f`);
  const banned = [
    {
      regex: `^(\\.\\.\\x2f)+(src\\x2f)?(${[...above, 'index\\.js'].join('|')})`,
      message: 'Imports run one way: see LAYERS.',
    },
    {
      regex: 'dagonizer\\x2f(?!index\\.js)',
      message: 'Import the engine through its index, so that it can be swapped.',
    },
    ...(PURE.includes(folder) ? [{ regex: '^node:', message: 'This folder is pure.' }] : []),
  ];
  const dynamic = banned.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex}/]`,
    message,
  }));
  return {
    files: [`${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: banned }], 'no-restricted-syntax': ['error', ...dynamic] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'out', 'coverage'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{src,dags,nodes,state}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  LAYERS.map(layerRules),
);
