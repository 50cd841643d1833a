// Finds files that import each other in a circle. Imports of types count, and so does `import()`.
import { relative } from "node:path";
import ts from "typescript";

const OPTIONS = { module: ts.ModuleKind.NodeNext, allowJs: true };

/** Each source file under `root`, with those among them that it imports. */
export function importGraph(root) {
  const files = ts.sys.readDirectory(root, [".ts", ".js"], ["**/node_modules", "**/dist"]);
  const known = new Set(files);
  const cache = ts.createModuleResolutionCache(root, (name) => name, OPTIONS);
  const importsOf = (file) =>
    ts
      .preProcessFile(ts.sys.readFile(file))
      .importedFiles.map(({ fileName }) => ts.resolveModuleName(fileName, file, OPTIONS, ts.sys, cache))
      .map(({ resolvedModule }) => resolvedModule?.resolvedFileName)
      .filter((target) => known.has(target));
  const short = (file) => relative(root, file);
  return new Map(files.map((file) => [short(file), [...new Set(importsOf(file))].map(short)]));
}

/** One circle for each import that closes one, as `a → b → a`. */
export function circles(graph) {
  const found = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) found.push([...path.slice(path.indexOf(file)), file].join(" → "));
    else if (!done.has(file)) {
      for (const next of graph.get(file)) visit(next, [...path, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return found;
}
