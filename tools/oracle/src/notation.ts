// The part of Maude's notation that generated problems use: every operator is prefix.
import { apply, KIND, label, variable, variablesOf } from "./syntax.js";
import type { Module, Operator, Problem, Substitution, Term } from "./syntax.js";

function printSort(sort: string, module: Module): string {
  return sort === KIND ? `[${module.sorts[0]}]` : sort;
}

export function printTerm(term: Term, module: Module): string {
  if (term.kind === "variable") return `${term.name}:${printSort(term.sort, module)}`;
  if (term.args.length === 0) return term.op;
  return `${term.op}(${term.args.map((arg) => printTerm(arg, module)).join(", ")})`;
}

function printOperator(op: Operator, module: Module): string[] {
  const unit = op.unit && `${op.side === undefined ? "" : `${op.side} `}id: ${printTerm(op.unit, module)}`;
  const attributes = [op.assoc && "assoc", op.comm && "comm", unit].filter(Boolean).join(" ");
  return op.profiles.map(({ domain, range }) => {
    const sorts = [...domain.map((sort) => printSort(sort, module)), "->", printSort(range, module)];
    return `op ${op.name} : ${sorts.join(" ")}${attributes && ` [${attributes}]`} .`;
  });
}

export function printModule(module: Module): string {
  const lines = [
    `sorts ${module.sorts.join(" ")} .`,
    ...module.subsorts.map(([lower, upper]) => `subsort ${lower} < ${upper} .`),
    ...module.operators.flatMap((op) => printOperator(op, module)),
  ];
  return `fmod ORACLE is\n${lines.map((line) => `  ${line}\n`).join("")}endfm\n`;
}

/** A file that Maude and eunify both run. */
export function printProblem({ module, equations }: Problem): string {
  const system = equations.map((sides) => sides.map((side) => printTerm(side, module)).join(" =? "));
  return `${printModule(module)}irredundant unify ${system.join(" /\\ ")} .\n`;
}

export function printSubstitution(substitution: Substitution, { module, equations }: Problem): string {
  return variablesOf(equations.flat())
    .map((each) => `${each.name} --> ${printTerm(substitution.get(label(each)) ?? each, module)}`)
    .join(", ");
}

export function parseTerm(text: string): Term {
  const tokens = text.match(/[^\s(),:]+:`?\[[^\]]*\]|[^\s(),]+|\S/g) ?? [];
  let at = 0;
  const unreadable = (): Error => new Error(`cannot read the term ${text}`);
  const next = (): Term => {
    const token = tokens.at(at++);
    if (token === undefined || "(),".includes(token)) throw unreadable();
    if (token.includes(":")) {
      const [name, sort] = token.split(":");
      return variable(name, sort.includes("[") ? KIND : sort);
    }
    if (tokens[at] !== "(") return apply(token);
    const args: Term[] = [];
    do {
      at++;
      args.push(next());
    } while (tokens[at] === ",");
    if (tokens[at++] !== ")") throw unreadable();
    return apply(token, args);
  };
  const term = next();
  if (at < tokens.length) throw unreadable();
  return term;
}

export function parseSubstitution(bindings: readonly (readonly [variable: string, value: string])[]): Substitution {
  return new Map(
    bindings.map(([name, value]) => {
      const bound = parseTerm(name);
      if (bound.kind !== "variable") throw new Error(`${name} is bound, but is no variable`);
      return [label(bound), parseTerm(value)];
    }),
  );
}
