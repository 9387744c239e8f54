import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { ROOT } from './find.js';

export const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  verbatimModuleSyntax: true,
  lib: ['lib.es2023.d.ts'],
  types: ['node'],
  skipLibCheck: true,
  noEmit: true,
};

/** One program of all the examples, each a module of its own that sees the package as a user does. */
export function compile(examples) {
  const nameOf = (example) => join(ROOT, `example-${examples.indexOf(example)}.ts`);
  const codes = new Map(examples.map((example) => [nameOf(example), example.code]));
  const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const entries = Object.values(exports).flatMap(({ types }) => (types === undefined ? [] : [join(ROOT, types)]));
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (name) => codes.get(resolve(name)) ?? ts.sys.readFile(name);
  host.getCurrentDirectory = () => ROOT;
  const program = ts.createProgram([...codes.keys(), ...entries], OPTIONS, host);
  const checker = program.getTypeChecker();
  // A namespace stands for its members.
  const exportsOf = (module) =>
    checker.getExportsOfModule(module).flatMap((alias) => {
      const symbol = checker.getAliasedSymbol(alias);
      return symbol.flags & ts.SymbolFlags.ValueModule ? exportsOf(symbol) : [alias];
    });

  return {
    typeErrorsOf(example) {
      const source = program.getSourceFile(nameOf(example));
      return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map((error) => {
        const line = example.line + source.getLineAndCharacterOfPosition(error.start).line;
        return `${example.file}:${line}: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`;
      });
    },
    /** What the entry points export, with the text of each doc comment and of its examples. */
    exported: entries
      .flatMap((entry) => exportsOf(checker.getSymbolAtLocation(program.getSourceFile(entry))))
      .map((alias) => {
        const symbol = checker.getAliasedSymbol(alias);
        const examples = symbol.getJsDocTags().filter(({ name }) => name === 'example');
        return {
          name: alias.name,
          summary: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
          example: examples.map(({ text }) => ts.displayPartsToString(text)).join('\n'),
        };
      }),
  };
}
