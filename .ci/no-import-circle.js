// A rule for eslint. It counts every relative import, those of types alone too, and reads no configuration.
import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** The specifier, if the node imports or re-exports. `ts.preProcessFile` is shorter, but misses `export * as`. */
function specifierOf(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node)) return node.argument.literal;
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword
    ? node.arguments[0]
    : undefined;
}

/** The TypeScript files that a text imports, each with its place in the text. A `.js` specifier names a `.ts` file. */
function importsIn(file, text) {
  const imports = [];
  const visit = (node) => {
    const { text: path, pos } = specifierOf(node) ?? {};
    if (path?.startsWith('.')) imports.push({ target: resolve(dirname(file), path.replace(/\.js$/, '.ts')), pos });
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return imports;
}

/** By file. An editor keeps eslint running, so an entry lasts only until its file changes. */
const known = new Map();

function targetsOf(file) {
  const changed = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return [];
  if (known.get(file)?.changed !== changed) {
    known.set(file, { changed, targets: importsIn(file, readFileSync(file, 'utf8')).map(({ target }) => target) });
  }
  return known.get(file).targets;
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainOfImports(from, to) {
  // A map's iterator also visits what is added meanwhile, which makes this a breadth-first search.
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const target of targetsOf(file)) if (!chains.has(target)) chains.set(target, [...chain, target]);
  }
  return undefined;
}

export default {
  meta: { type: 'problem', schema: [], messages: { circle: 'These files import each other in a circle: {{files}}' } },
  create: (context) => ({
    Program() {
      const { cwd, filename, sourceCode } = context;
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const chain = chainOfImports(target, filename);
        if (chain === undefined) continue;
        const files = [filename, ...chain].map((file) => relative(cwd, file)).join(' → ');
        context.report({ loc: sourceCode.getLocFromIndex(pos), messageId: 'circle', data: { files } });
      }
    },
  }),
};
