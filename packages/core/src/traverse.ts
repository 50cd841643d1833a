import { TermMap, TREE_SIZE } from "./compare.js";
import type { Term } from "./structure.js";
import { apply, isVariable } from "./term.js";

export interface Transformer {
  /** Gives the replacement of a whole subterm, or undefined to have its arguments transformed. */
  enter(term: Term): Term | undefined;
  /** The subterms to transform in place of `term.args`. */
  argumentsOf?(term: Term): readonly Term[];
  /** Rebuilds `term`. If no argument changed, `args` is `term.args`. The default applies the same operator. */
  leave?(term: Term, args: readonly Term[]): Term;
}

const DEEPEST_CALL = 64;

interface Frame {
  readonly parent: Frame | undefined;
  readonly term: Term | undefined;
  readonly source: readonly Term[];
  copy: Term[] | undefined;
  index: number;
}

/** Rebuilds terms from the leaves up, left to right, at any depth, and in time linear in their shared size. */
export function transform(terms: readonly Term[], transformer: Transformer): readonly Term[] {
  let size = 0;
  for (let i = 0; i < terms.length; i++) size += terms[i].size;
  return size <= TREE_SIZE ? transformSmall(terms, transformer, 0) : transformLarge(terms, transformer);
}

function leave(term: Term, args: readonly Term[], transformer: Transformer): Term {
  return transformer.leave?.(term, args) ?? (args === term.args ? term : apply(term.op, args));
}

/** Most terms are small, and for those the call stack is quicker. `argumentsOf` may make a small term deep. */
function transformSmall(terms: readonly Term[], transformer: Transformer, depth: number): readonly Term[] {
  if (depth > DEEPEST_CALL) return transformLarge(terms, transformer);
  let copy: Term[] | undefined;
  for (let i = 0; i < terms.length; i++) {
    const term = terms[i];
    const result =
      transformer.enter(term) ??
      leave(term, transformSmall(transformer.argumentsOf?.(term) ?? term.args, transformer, depth + 1), transformer);
    if (result !== term) (copy ??= terms.slice())[i] = result;
  }
  return copy ?? terms;
}

function transformLarge(terms: readonly Term[], transformer: Transformer): readonly Term[] {
  const memo = new Map<Term, Term>();
  let frame: Frame = { parent: undefined, term: undefined, source: terms, copy: undefined, index: 0 };
  for (;;) {
    let result: Term | undefined;
    if (frame.index < frame.source.length) {
      const term = frame.source[frame.index];
      result = (term.size > 16 ? memo.get(term) : undefined) ?? transformer.enter(term);
      if (result === undefined) {
        const source = transformer.argumentsOf?.(term) ?? term.args;
        frame = { parent: frame, term, source, copy: undefined, index: 0 };
        continue;
      }
    } else {
      const { parent, term } = frame;
      const args = frame.copy ?? frame.source;
      if (parent === undefined || term === undefined) return args;
      result = leave(term, args, transformer);
      if (term.size > 16) memo.set(term, result);
      frame = parent;
    }
    if (result !== frame.source[frame.index]) (frame.copy ??= frame.source.slice())[frame.index] = result;
    frame.index++;
  }
}

/** The distinct variables of `terms`, in order of first occurrence. */
export function variablesOf(terms: readonly Term[]): Term[] {
  const seen = new TermMap<true>();
  const found: Term[] = [];
  transform(terms, {
    enter(term) {
      if (isVariable(term) && seen.get(term) === undefined) {
        seen.set(term, true);
        found.push(term);
      }
      return term.ground || term.args.length === 0 ? term : undefined;
    },
  });
  return found;
}
