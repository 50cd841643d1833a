import { dirname, resolve, sep } from "node:path";

const CORE = /^@eunify\/core(\/|$)/;
const OURS = /^(@eunify\/|eunify(\/|$))/;
const ENGINE = /^@eunify\/(core|combinator|rewrite|conditions|theory-[\w-]+)(\/|$)/;

/** Why the source file `file` may not import `specifier`, or undefined if it may. */
export function violation(file, specifier) {
  const [, source, name, inner] = /^(.*\/packages\/([\w-]+)\/src)\/(.*)$/.exec(file.replaceAll(sep, "/"));
  if (specifier.startsWith(".")) {
    const target = resolve(dirname(file), specifier).replaceAll(sep, "/");
    return target.startsWith(`${source}/`) ? undefined : "a relative import must stay inside its package";
  }
  if (specifier.startsWith("node:")) {
    const mayUseNode = name === "smt" || (name === "eunify" && inner.startsWith("cli/"));
    return mayUseNode ? undefined : "only the command line and smt may depend on Node";
  }
  if (name === "core") return "the core has no dependencies";
  if (name === "eunify" || !OURS.test(specifier)) return undefined;
  if (name === "testkit") return ENGINE.test(specifier) ? undefined : "the kit imports the engine and theories alone";
  const isUpper = /^(theory-|lang-|smt$)/.test(name);
  if (isUpper && !CORE.test(specifier)) {
    return specifier === "@eunify/rewrite" || specifier === "@eunify/conditions"
      ? undefined
      : `${name} may import the core, rewrite and conditions, and no other package of ours`;
  }
  return CORE.test(specifier) ? undefined : `${name} may import the core and no other package of ours`;
}

/** The ESLint rule that holds imports to the direction given in docs/architecture.md. */
export const boundaries = {
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === "string" && violation(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
