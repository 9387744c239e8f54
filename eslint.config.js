import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import noImportCircle from './.ci/no-import-circle.js';

/** From the top down. A folder imports only from rows below its own. */
const LAYERS = [
  ['cli'],
  ['book'],
  ['files', 'reference'],
  ['fit'],
  ['pricing'],
  // An engine reads claims and never a term sheet, and a contract knows no engine.
  ['contracts', 'engines', 'simulation'],
  ['claims', 'models'],
  ['market', 'mortality'],
  ['cos'],
  ['payoffs'],
  ['numerics', 'drawing'],
  ['checks'],
];

/** mathjs is slow to import, and the root entry runs in browsers. */
const CONFINED = [
  { group: ['mathjs', 'mathjs/*'], to: ['reference'] },
  { group: ['node:*', 'commander', 'tinypool', 'adm-zip', 'saxen'], to: ['cli'] },
  { group: ['papaparse', 'fast-xml-parser', 'jsonc-parser'], to: ['cli', 'book', 'files'] },
];

/** What a folder may not import although it lies below. */
const APART = {
  cli: [{ regex: '^(\\.\\./)+reference/', message: 'Nothing imports the reference.' }],
  // The reference is a check on the engines, so it shares only the public primitives with them.
  reference: [
    {
      regex: `^(\\.\\./)+(index\\.js|(?!cos/index\\.js)(${LAYERS.flat().join('|')})/)`,
      message: 'The reference imports only cos/index.js.',
    },
  ],
  // Simulation is a check on the Fourier methods, so it may load neither them nor the laws that they expand.
  simulation: [
    { regex: '^(\\.\\./)+cos/', message: 'Simulation shares nothing with the Fourier methods.' },
    { regex: '^(\\.\\./)+models/', allowTypeImports: true, message: 'Simulation takes only types from here.' },
  ],
  contracts: [{ regex: '^(\\.\\./)+(models|cos|numerics)/', message: 'A contract has no model and no numerics.' }],
  claims: [{ regex: '^(\\.\\./)+cos/', allowTypeImports: true, message: 'A claim has no expansion.' }],
};

/** Only a callback, or a function given to a typed variable, may take its signature from its place. */
const SIGNATURE = ':function:not(CallExpression > *, NewExpression > *, VariableDeclarator[id.typeAnnotation] > *)';
const ANNOTATED = [
  `ArrowFunctionExpression${SIGNATURE}:not([returnType], [body.returnType])`,
  `${SIGNATURE} > .params:not([typeAnnotation], [left.typeAnnotation], TSParameterProperty)`,
  'TSParameterProperty > .parameter:not([typeAnnotation], [left.typeAnnotation])',
].map((selector) => ({ selector, message: 'Annotate the parameters and the return type.' }));

function importRules(files, folder, forbidden) {
  const patterns = CONFINED.filter(({ to }) => !to.includes(folder)).map(({ group, to }) => ({
    group,
    message: `Only ${to.join(' and ')} may load this.`,
  }));
  if (forbidden.length > 0) {
    const up = folder === undefined ? '\\./' : '(\\.\\./)+';
    patterns.push({ regex: `^${up}(${forbidden.join('|')})/`, message: 'Imports point down the layers only.' });
  }
  patterns.push(...(APART[folder] ?? []));
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const layerRules = LAYERS.flatMap((row, depth) =>
  row.map((folder) => {
    const forbidden = LAYERS.slice(0, depth + 1).flat();
    return importRules([`src/${folder}/**`], folder, forbidden.toSpliced(forbidden.indexOf(folder), 1));
  }),
);

export default typescript.config(
  { ignores: ['**/dist/', 'docs/api/', 'docs/.vitepress/cache/', 'docs/.vitepress/.temp/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ['test/**', 'benchmarks/**', 'docs/**', '.ci/**', '*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'docs/.vitepress/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'no-restricted-syntax': ['error', ...ANNOTATED],
      eqeqeq: 'error',
    },
  },
  // The command brings Node's types into the whole build, so the compiler would let these pass.
  { files: ['src/**'], ignores: ['src/cli/**'], rules: { 'no-restricted-globals': ['error', 'process', 'Buffer'] } },
  {
    files: ['src/**/*.ts'],
    plugins: { local: { rules: { 'no-import-circle': noImportCircle } } },
    rules: { 'local/no-import-circle': 'error' },
  },
  importRules(['src/index.ts'], undefined, ['cli', 'book', 'files', 'fit', 'reference']),
  layerRules,
);
