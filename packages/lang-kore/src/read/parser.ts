import { apply, isSubsort, variable, type Operator, type Sort, type Term } from "@eunify/core";
import { BINDERS, checkCount } from "../signature/connectives.js";
import { invalid, locate } from "../text/located.js";
import type { Scanner } from "../text/scanner.js";
import { instantiate } from "../signature/subsorts.js";
import type { Vocabulary } from "../signature/vocabulary.js";

export interface ParserOptions {
  /** What the sort variables in scope stand for. */
  readonly sorts?: ReadonlyMap<string, Sort>;
  /** For text that no compiler has checked: a name is one variable, and only token sorts have domain values. */
  readonly strict?: boolean;
}

/** An application whose closing bracket is still to come. */
interface Frame {
  readonly offset: number;
  readonly name: string;
  readonly sorts: readonly Sort[];
  readonly args: Term[];
  /** Set inside `\left-assoc` or `\right-assoc`. */
  readonly nesting: string | undefined;
  /** The variable of a binder, as it is spelt. */
  readonly binds: string | undefined;
}

const NO_SORTS: readonly Sort[] = [];
/** At this depth the rest of the pattern is measured, so that a refusal takes no memory. */
const DEEP = 4096;

/** Reads patterns as they are written, with inert connectives and unexpanded aliases, and checks their sorts. */
export class PatternParser {
  /** The free variables met so far, by name. */
  readonly variables = new Map<string, Term>();
  /** How many open binders there are for each variable that has had one. */
  private readonly binders = new Map<string, number>();
  private readonly constants = new Map<Operator, Term>();
  /** The start of what is being built, for errors. */
  private focus = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly vocabulary: Vocabulary,
    private readonly options: ParserOptions = {},
  ) {}

  pattern(): Term {
    const { scanner } = this;
    const open: Frame[] = [];
    try {
      for (let checked = false; ;) {
        const next = this.begin();
        if ("offset" in next && (next.binds !== undefined || !scanner.accept(")"))) {
          if (open.push(next) === DEEP && !checked) {
            scanner.checkNesting(DEEP);
            checked = true;
          }
          continue;
        }
        let term = "offset" in next ? this.finish(next) : next;
        for (;;) {
          const frame = open.at(-1);
          if (frame === undefined) return term;
          frame.args.push(term);
          if (scanner.accept(",")) break;
          scanner.expect(")", '"," or ")"');
          open.pop();
          term = this.finish(frame);
        }
      }
    } catch (error) {
      throw locate(error, scanner.source, this.focus);
    }
  }

  /** Reads a variable or a domain value, or else an application up to its first argument. */
  private begin(): Term | Frame {
    const { scanner } = this;
    const offset = (this.focus = scanner.start());
    let name = scanner.name("a pattern");
    let nesting: string | undefined;
    if (name === "\\left-assoc" || name === "\\right-assoc") {
      for (const bracket of "{}(") scanner.expect(bracket);
      nesting = name;
      name = scanner.name("a symbol");
      if (name.startsWith("\\") && name !== "\\and" && name !== "\\or") throw invalid(`${nesting} cannot nest ${name}`);
    } else if (!name.startsWith("\\") && scanner.accept(":")) return this.variable(name, this.sort());

    scanner.expect("{", `"{" or ":" (a symbol is written ${name}{}(…), a variable ${name}:Sort{})`);
    const sorts = scanner.accept("}") ? NO_SORTS : scanner.list("}", () => this.sort());
    this.focus = offset;
    scanner.expect("(");
    if (name === "\\dv") return this.domainValue(sorts);
    if (!BINDERS.has(name)) return { offset, name, sorts, args: [], nesting, binds: undefined };

    const bound = scanner.name("a variable");
    scanner.expect(":");
    const op = this.vocabulary.connectives.bound(bound, this.sort());
    scanner.expect(",");
    if (this.options.strict && this.variables.has(bound)) throw freeAndBound(bound);
    this.binders.set(op.name, (this.binders.get(op.name) ?? 0) + 1);
    return { offset, name, sorts, args: [apply(op)], nesting, binds: op.name };
  }

  private finish({ offset, name, sorts, args, nesting, binds }: Frame): Term {
    const { vocabulary } = this;
    this.focus = offset;
    if (nesting !== undefined) this.scanner.expect(")");
    if (binds !== undefined) this.binders.set(binds, (this.binders.get(binds) ?? 1) - 1);
    if (name.startsWith("\\")) {
      const bound = binds === undefined ? undefined : args[0].sort;
      return this.build(vocabulary.connectives.inert(name, sorts, args.length, bound), args);
    }
    const op = vocabulary.symbol(name, sorts);
    if (nesting === undefined) return args.length === 0 ? this.constant(op) : this.build(op, args);
    if (op.arity !== 2 || args.length === 0) throw invalid(`${nesting} needs a binary symbol and at least 1 argument`);
    // One flat term takes far less memory than a term for each comma. An ill-sorted list goes on to its error.
    const isFlat = this.options.strict && op.attributes.assoc === true && args.length > 2;
    if (isFlat && args.every(({ sort }) => sort === op.profiles[0].range)) return apply(op, args);
    return nesting === "\\left-assoc"
      ? args.reduce((left, right) => this.build(op, [left, right]))
      : args.reduceRight((right, left) => this.build(op, [left, right]));
  }

  private constant(op: Operator): Term {
    let term = this.constants.get(op);
    if (term === undefined) this.constants.set(op, (term = this.build(op, [])));
    return term;
  }

  private build(op: Operator, args: readonly Term[]): Term {
    checkCount(op.name, "argument", op.arity, args.length);
    const [{ domain }] = op.profiles;
    for (let i = 0; i < args.length; i++) {
      const { sort } = args[i];
      if (sort === domain[i]) continue;
      const injection = `${this.vocabulary.injection}{${sort.name}, ${domain[i].name}}`;
      const advice = isSubsort(sort, domain[i]) ? `; wrap it in ${injection}(…)` : "";
      throw invalid(`argument ${i + 1} of ${op.name} must have sort ${domain[i].name}, not ${sort.name}${advice}`);
    }
    // An array that has grown by pushing holds spare room, which a copy does not.
    return this.vocabulary.application(op, args.slice());
  }

  private domainValue(sorts: readonly Sort[]): Term {
    checkCount("\\dv", "sort parameter", 1, sorts.length);
    const [sort] = sorts;
    if (this.options.strict && !this.vocabulary.hasDomainValues(sort)) {
      throw invalid(`${sort.name} has no domain values`);
    }
    const value = this.vocabulary.literal(sort, this.scanner.string());
    this.scanner.expect(")");
    return value;
  }

  private variable(name: string, sort: Sort): Term {
    const { strict } = this.options;
    const binders = this.binders.size === 0 ? undefined : this.binders.get(`${name}:${sort.name}`);
    if (binders !== undefined && binders > 0) return apply(this.vocabulary.connectives.bound(name, sort));
    if (strict && binders !== undefined) throw freeAndBound(name);
    const known = this.variables.get(name);
    if (known?.sort === sort) return known;
    if (strict && known !== undefined)
      throw invalid(`${name} has sort ${sort.name} here, but ${known.sort.name} before`);
    const created = variable(name, sort);
    this.variables.set(name, created);
    return created;
  }

  private sort(): Sort {
    this.focus = this.scanner.start();
    const spelling = this.scanner.sort();
    const { sorts } = this.options;
    if (sorts === undefined || spelling.endsWith("{}")) return this.vocabulary.sort(spelling);
    const known = sorts.get(spelling);
    if (known !== undefined) return known;
    const values = [...sorts.values()].map((sort) => sort.name);
    return this.vocabulary.sort(instantiate(spelling, [...sorts.keys()], values));
  }
}

function freeAndBound(name: string): Error {
  return invalid(`${name} is both free and bound; rename one of the two`);
}
