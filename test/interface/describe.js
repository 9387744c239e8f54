// The public interface as text: one line for each export, member, command and flag.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { OPTIONS } from '../support/examples/compile.js';
import { ROOT } from '../support/examples/find.js';

const IN_FULL = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
const byName = (a, b) => (a.name < b.name ? -1 : 1);
const isOurs = (symbol) => symbol.declarations.every((node) => !node.getSourceFile().fileName.includes('node_modules'));

function linesOf(checker, name, symbol) {
  const text = (type, flags = 0) => checker.typeToString(type, undefined, IN_FULL | flags);
  const signatures = (label, list) =>
    list.map((signature) => label + checker.signatureToString(signature, undefined, IN_FULL));
  const { Class, Function, Interface, TypeAlias, ValueModule } = ts.SymbolFlags;
  if (symbol.flags & ValueModule) return exportsOf(checker, symbol, `${name}.`);
  const [declared, value] = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
  if (symbol.flags & Function) return signatures(`function ${name}`, value.getCallSignatures());
  if (symbol.flags & TypeAlias) {
    const options = declared.isUnion() ? declared.types.map((type) => text(type)).sort() : undefined;
    return [`type ${name} = ${options?.join(' | ') ?? text(declared, ts.TypeFormatFlags.InTypeAlias)}`];
  }
  if (!(symbol.flags & (Class | Interface))) return [`const ${name}: ${text(value)}`];
  // Inherited members are listed too, as users cannot tell them apart.
  const members = declared.getProperties().filter(isOurs).sort(byName);
  return [
    ...(symbol.flags & Class ? signatures(`class ${name}`, value.getConstructSignatures()) : [`interface ${name}`]),
    ...members.map((member) => {
      const type = text(checker.getTypeOfSymbol(member));
      const isOptional = member.flags & ts.SymbolFlags.Optional;
      return `  ${member.name}${isOptional ? `?: ${type.replace(' | undefined', '')}` : `: ${type}`}`;
    }),
  ];
}

function exportsOf(checker, module, prefix = '') {
  return checker
    .getExportsOfModule(module)
    .sort(byName)
    .flatMap((alias) => linesOf(checker, prefix + alias.name, checker.getAliasedSymbol(alias)));
}

export function describeEntries() {
  const { name, exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const entries = Object.entries(exports).filter(([, { types }]) => types !== undefined);
  const files = entries.map(([, { types }]) => join(ROOT, types));
  const program = ts.createProgram(files, { ...OPTIONS, types: [] });
  const checker = program.getTypeChecker();
  return entries.flatMap(([path], i) => [
    `# ${name}${path.slice(1)}`,
    ...exportsOf(checker, checker.getSymbolAtLocation(program.getSourceFile(files[i]))),
    '',
  ]);
}

export function describeCommands(program) {
  return [
    '# The command line',
    ...[program, ...program.commands].flatMap((command) => [
      `${command.name()} ${command.usage()}`,
      ...command.options.map(({ flags, mandatory }) => `  ${flags}${mandatory ? ' (required)' : ''}`),
    ]),
  ];
}
