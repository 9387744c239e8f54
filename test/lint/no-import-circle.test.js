import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Linter } from 'eslint';
import { expect, it, onTestFinished } from 'vitest';
import rule from '../../.ci/no-import-circle.js';

/** The complaints about `a.ts`, which imports `b.ts`, which imports `c.ts`, whose text is given. */
function complaints(c) {
  const cwd = mkdtempSync(join(tmpdir(), 'circle-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const files = { a: "import './b.js';", b: "import './c.js';", c, d: '' };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, `${name}.ts`), text);
  const config = { files: ['*.ts'], plugins: { local: { rules: { rule } } }, rules: { 'local/rule': 'error' } };
  return new Linter({ cwd }).verify(files.a, config, join(cwd, 'a.ts')).map(({ message }) => message);
}

it.each([
  "import { a } from './a.js';",
  "import type { A } from './a.js';",
  "export type { A } from './a.js';",
  "export * as a from './a.js';",
  "type A = import('./a.js').A;",
  "await import('./a.js');",
])('finds the circle that %s closes', (c) => {
  expect(complaints(c)).toEqual([expect.stringContaining('a.ts → b.ts → c.ts → a.ts')]);
});

it.each(["import './d.js';", "import './missing.js';", "// import './a.js';", "import './b.js';"])(
  'finds none through a.ts in %s',
  (c) => expect(complaints(c)).toEqual([]),
);
