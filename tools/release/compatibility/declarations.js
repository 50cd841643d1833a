// Holds today's declarations against the API reports of a release, with the TypeScript compiler.
//
// An old program that says `Term` gets today's `Term`. So each old declaration is compiled with the names in it standing
// for today's types, and is then compared with today's declaration of its own name.
import { join } from "node:path";
import ts from "typescript";
import { fencedBlocks, writeFiles } from "../../config/examples.js";
import { differences } from "./types.js";

const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: [],
  lib: ["lib.es2023.d.ts"],
};

const nameOf = (statement) => statement.name ?? statement.declarationList?.declarations[0].name;
const exportKeyword = (statement) => statement.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);

/** A report's declarations, and the public name of each that it exports. */
function parse([specifier, report]) {
  const { text } = fencedBlocks(report.replaceAll("\r\n", "\n"))[0];
  const { statements } = ts.createSourceFile("report.d.ts", text, OPTIONS.target, true);
  const exported = new Map();
  for (const statement of statements) {
    if (exportKeyword(statement)) exported.set(nameOf(statement).text, nameOf(statement).text);
    if (!ts.isExportDeclaration(statement)) continue;
    for (const { name, propertyName = name } of statement.exportClause.elements)
      exported.set(propertyName.text, name.text);
  }
  return { specifier, statements, exported, owner: /^(@[^/]+\/)?[^/]+/.exec(specifier)[0] };
}

/** The module in which `X` is today's declaration, `X$old` is the report's, and `X$types` takes one of each type. */
function moduleOf(entry, entries) {
  // A report repeats what another entry point of its package exports.
  const homes = [entry, ...entries.filter(({ owner }) => owner === entry.owner)];
  const lines = new Set([`import * as $today from "${entry.specifier}";`]);
  for (const statement of entry.statements) {
    const name = nameOf(statement);
    if (ts.isImportDeclaration(statement)) lines.add(statement.getText());
    if (name === undefined) continue;
    const home = homes.find(({ exported }) => exported.has(name.text));
    if (home) lines.add(`import { ${home.exported.get(name.text)} as ${name.text} } from "${home.specifier}";`);
    if (home && home !== entry) continue;
    const { text } = statement.getSourceFile();
    const head = text.slice(exportKeyword(statement)?.end ?? statement.getStart(), name.end);
    lines.add(`export declare ${head}${home ? "$old" : ""}${text.slice(name.end, statement.end)}`);
    if (!home || ts.isFunctionDeclaration(statement) || ts.isVariableStatement(statement)) continue;
    const list = (show) => (statement.typeParameters ? `<${statement.typeParameters.map(show).join(", ")}>` : "");
    const [parameters, args] = [list((each) => each.getText()), list((each) => each.name.text)];
    lines.add(
      `export declare function ${name.text}$types${parameters}(old: ${name.text}$old${args}, now: ${name.text}${args}): void;`,
    );
  }
  return [...lines].join("\n");
}

function* breaksOf({ specifier, exported }, file, checker, isOnlyRead) {
  const today = checker.getSymbolAtLocation(file.statements[0].moduleSpecifier);
  if (today === undefined) return yield `${specifier}: is gone`;
  const resolved = (symbol) =>
    symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  for (const [local, name] of exported) {
    const path = `${specifier}: ${name}`;
    const now = resolved(checker.tryGetMemberInModuleExports(name, today));
    if (now === undefined) {
      yield `${path} is gone`;
      continue;
    }
    const own = (suffix) => checker.tryGetMemberInModuleExports(local + suffix, checker.getSymbolAtLocation(file));
    const old = own("$old") ?? resolved(checker.resolveName(local, file, ts.SymbolFlags.All, true));
    if (old === now) continue;
    if (old.flags & ts.SymbolFlags.Value)
      yield* differences(checker, checker.getTypeOfSymbol(old), checker.getTypeOfSymbol(now), "read", path);
    if (!(old.flags & ts.SymbolFlags.Type)) continue;
    const [before, after] = own("$types")
      ? checker.getTypeOfSymbol(own("$types")).getCallSignatures()[0].parameters.map(checker.getTypeOfSymbol)
      : [old, now].map(checker.getDeclaredTypeOfSymbol);
    yield* differences(checker, before, after, "read", path);
    if (!(old.flags & ts.SymbolFlags.Class) && !isOnlyRead(path))
      yield* differences(checker, before, after, "write", path);
  }
}

/**
 * What would keep an old program from compiling in `folder`, where today's packages are installed. `reports` has the old
 * report of each entry point. A program may write a value of any type but the classes and those of `onlyRead`.
 */
export function brokenDeclarations(reports, folder, onlyRead = []) {
  const entries = Object.entries(reports).map(parse);
  const names = entries.map((_, i) => `released-${i}.d.mts`);
  writeFiles(folder, Object.fromEntries(entries.map((entry, i) => [names[i], moduleOf(entry, entries)])));
  const paths = names.map((name) => join(folder, name));
  const program = ts.createProgram(paths, OPTIONS);
  const files = paths.map((path) => program.getSourceFile(path));
  const isOnlyRead = (path) => onlyRead.includes(path);
  const breaks = entries.flatMap((entry, i) => [...breaksOf(entry, files[i], program.getTypeChecker(), isOnlyRead)]);
  if (breaks.length > 0) return [...new Set(breaks)];
  // A name that does not resolve would be `any`, and fit everything.
  return files.flatMap((file, i) =>
    [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ messageText }) => `${entries[i].specifier}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    ),
  );
}
