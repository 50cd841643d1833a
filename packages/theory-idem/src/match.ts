// Two ways to give values to the arguments of a pattern never lead to one match, so each way must come up once.
import {
  ANY,
  equal,
  isSubsort,
  isVariable,
  type Context,
  type Move,
  type Operator,
  type PatternCompiler,
  type Term,
} from "@eunify/core";
import { elsewhere } from "@eunify/core/flat";
import { membersOf } from "./normal-form.js";
import { placeIn, Subject } from "./subject.js";

/** A move that succeeds each time `run` yields. */
function retrying(run: (context: Context) => Iterator<unknown>): Move {
  let ways: Iterator<unknown>;
  const next = (): boolean => ways.next().done !== true;
  const first = (context: Context): boolean => {
    ways = run(context);
    return next();
  };
  return { first, next };
}

/** Tries the subject's own arguments, the subject twice, and the subject beside the unit. */
export function compileBinary({ op, args }: Term, register: number, compiler: PatternCompiler): true {
  const { registers } = compiler;
  const unit = compiler.context.unitOf(op);
  const targets = [compiler.allocate(), compiler.allocate()];
  const put = (first: Term, second: Term): void => {
    registers[targets[0]] = first;
    registers[targets[1]] = second;
  };
  compiler.add(
    retrying(function* () {
      const subject = registers[register];
      if (subject.op === op) yield put(subject.args[0], subject.args[1]);
      if (subject.op === op && op.attributes.comm) yield put(subject.args[1], subject.args[0]);
      yield put(subject, subject);
      if (unit === undefined || equal(subject, unit)) return;
      yield put(unit, subject);
      yield put(subject, unit);
    }),
  );
  args.forEach((arg, i) => compiler.match(arg, targets[i]));
  return true;
}

/** A member of the pattern. */
interface Part {
  readonly term: Term;
  readonly vanishes: boolean;
  readonly spreads: boolean;
  /** Whether it can take an element, by its sort and by the other unions that it is a member of. */
  readonly mayTake: (element: Term) => boolean;
}

/**
 * Each part takes any of the subject's elements, taken before or not, and together they take all. Known parts are looked
 * up first; then come those with a head, the variables for one element, and those for any number.
 */
export function compileUnion({ op, args }: Term, register: number, compiler: PatternCompiler): true {
  const { context, registers } = compiler;
  const subject = new Subject(op, context.unitOf(op));
  const unionsWith = elsewhere(op, compiler);
  let parts = args.map((term): Part => {
    const piece = isVariable(term) ? context.pieceSort(op, term.sort, false) : ANY;
    const sources = unionsWith(term).map(([, source]) => source);
    const mayTake = (element: Term): boolean =>
      isSubsort(element.sort, piece) &&
      sources.every((source) => placeIn(membersOf(op, registers[source], undefined), element) >= 0);
    return { term, mayTake, vanishes: context.mayVanish(op, term), spreads: context.maySpread(op, term) };
  });
  const room = (): number => (parts.some(({ spreads }) => spreads) ? Infinity : parts.length);
  const rank = ({ term, spreads }: Part): number =>
    compiler.isBound(term) ? 0 : 1 + 2 * Number(spreads) + Number(isVariable(term));
  const most = room();
  compiler.add({ first: () => subject.fill(registers[register]) <= most });
  while (parts.length > 0) {
    // All ground parts go at once, or a long pattern would take quadratic time.
    const ground = parts.filter(({ term }) => term.ground);
    if (ground.length > 0) {
      parts = parts.filter(({ term }) => !term.ground);
      const members = ground.map(({ term }) => term);
      compiler.add(retrying((run) => subject.lookUp(run.build(op, members))));
      continue;
    }
    const part = parts.reduce((best, each) => (rank(each) < rank(best) ? each : best));
    parts.splice(parts.indexOf(part), 1);
    if (compiler.isBound(part.term)) {
      const instance = compiler.instanceOf(part.term);
      compiler.add(retrying((run) => subject.lookUp(instance(run))));
      continue;
    }
    const target = compiler.allocate();
    const values = valuesFor(part, [...parts], room(), subject, context);
    compiler.add(
      retrying(function* (run) {
        for (const value of values(run)) yield (registers[target] = value);
      }),
    );
    compiler.match(part.term, target);
  }
  compiler.add({ first: () => subject.untaken === 0 });
  return true;
}

/** `room` is the number of elements that the `later` parts can take. */
function valuesFor(
  { term, mayTake, vanishes, spreads }: Part,
  later: readonly Part[],
  room: number,
  subject: Subject,
  context: Context,
): (context: Context) => Iterable<Term> {
  const nature = context.natureOf(term);
  const head: Operator | undefined = !isVariable(term) && ["free", "rigid"].includes(nature) ? term.op : undefined;
  const fits = (element: Term): boolean => (head ?? element.op) === element.op && mayTake(element);
  const fitsLater = (element: Term): boolean => later.some((part) => part.mayTake(element));
  return spreads
    ? (run) => subject.subsets(fits, fitsLater, run)
    : (run) => subject.elements(fits, vanishes, room, run);
}
