import { EunifyError, isVariable, Substitution, variablesOf, type Clock, type Operator, type Term } from "@eunify/core";
import type { Source } from "@eunify/core/language";
import type { Outline, Span, SymbolSentence } from "../text/outline.js";
import { PatternParser } from "./parser.js";
import { Scanner } from "../text/scanner.js";
import type { Vocabulary } from "../signature/vocabulary.js";

const MAX_EXPANDED_NODES = 5_000_000;

interface Body {
  readonly parameters: readonly Term[];
  readonly body: Term;
}

/** The right sides of a definition's aliases, each built when it is first used. */
export class Aliases {
  private readonly bodies = new Map<Operator, Body>();

  constructor(
    outline: Outline,
    private readonly vocabulary: Vocabulary,
    clock: Clock,
  ) {
    checkAcyclic(outline, vocabulary.source, clock);
  }

  has(op: Operator): boolean {
    return this.vocabulary.instanceOf(op)?.sentence.alias !== undefined;
  }

  /** A function that expands the alias at the top of a term, if there is one. All its calls share one limit of size. */
  expander(clock: Clock): (call: Term) => Term | undefined {
    let nodes = 0;
    return (call) => {
      const alias = this.bodyOf(call.op, clock);
      if (alias === undefined) return undefined;
      clock.tick(alias.body.size);
      if ((nodes += alias.body.size) > MAX_EXPANDED_NODES) {
        throw new EunifyError("limit", "the aliases expand to more than the limit of 5,000,000 symbols");
      }
      return new Substitution(alias.parameters, call.args).apply(alias.body);
    };
  }

  private bodyOf(op: Operator, clock: Clock): Body | undefined {
    const instance = this.vocabulary.instanceOf(op);
    if (instance?.sentence.alias === undefined) return undefined;
    const known = this.bodies.get(op);
    if (known !== undefined) return known;

    const { source } = this.vocabulary;
    const { name, parameters, alias, offset } = instance.sentence;
    const sorts = new Map(parameters.map((parameter, i) => [parameter, instance.sorts[i]]));
    const parse = ({ start }: Span): Term =>
      new PatternParser(new Scanner(source, start, clock), this.vocabulary, { sorts }).pattern();
    const [left, body] = [parse(alias.left), parse(alias.right)];
    if (left.op !== op || !left.args.every(isVariable) || variablesOf([left]).length !== op.arity) {
      throw source.error(alias.left.start, `expected ${name} applied to distinct variables`);
    }
    const stray = variablesOf([left, body]).at(op.arity);
    if (stray !== undefined) throw source.error(offset, `${String(stray.value)} is not a parameter of ${name}`);
    if (body.sort !== left.sort) {
      throw source.error(alias.right.start, `${name} has sort ${left.sort.name}, not ${body.sort.name}`);
    }
    const built = { parameters: left.args, body };
    this.bodies.set(op, built);
    return built;
  }
}

function checkAcyclic({ symbols }: Outline, source: Source, clock: Clock): void {
  const finished = new Map<SymbolSentence, boolean>();
  const path: [SymbolSentence, Iterator<string, void>][] = [];
  const visit = (symbol: SymbolSentence | undefined): void => {
    if (symbol?.alias === undefined || finished.get(symbol) === true) return;
    if (finished.has(symbol)) throw source.error(symbol.offset, `the alias ${symbol.name} is defined by itself`);
    finished.set(symbol, false);
    const { start, end } = symbol.alias.right;
    path.push([symbol, new Scanner(source, start, clock).heads(end)]);
  };
  for (const root of symbols.values()) {
    visit(root);
    for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
      const next = top[1].next();
      if (!next.done) visit(symbols.get(next.value));
      else {
        finished.set(top[0], true);
        path.pop();
      }
    }
  }
}
