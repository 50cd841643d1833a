import { Clock, EunifyError, type Solutions, type Status } from "@eunify/core";
import { stopStatus } from "@eunify/core/engine";
import { checkOptions } from "@eunify/core/language";
import { deadlineOf, type SearchOptions } from "../options.js";
import { Decoder, type Answer } from "./decode.js";
import { Encoder } from "./encode.js";
import type { NamesOf } from "./names.js";
import { Vocabulary } from "./vocabulary.js";

const OPTIONS: readonly string[] = ["limit", "minimal", "bound", "timeout", "deadline", "signal"];

/** A lazy stream of answers, read once. With `for await`, the event loop keeps running during the search. */
export interface Answers<Name extends string = string> extends Iterable<Answer<Name>>, AsyncIterable<Answer<Name>> {
  /** `running` until the stream has ended. Only `complete` promises that no solution is missing. */
  readonly status: Status;
  /** Runs to the end without building answers, and gives the number of all that were found. */
  count(): number;
}

/** The ways to make two values equal, lazily. Bad input throws an `EunifyError`, at once. */
export function unify<const Left, const Right>(
  left: Left,
  right: Right,
  options?: SearchOptions,
): Answers<NamesOf<Left, Right>>;
export function unify(...args: readonly unknown[]): Answers {
  return solve("unify", args);
}

/** `unify`, with the variables of the subject fixed: each is equal only to itself, in the pattern too. */
export function match<const Pattern>(
  pattern: Pattern,
  subject: unknown,
  options?: SearchOptions,
): Answers<NamesOf<Pattern>>;
export function match(...args: readonly unknown[]): Answers {
  return solve("match", args);
}

/** Made at the first call, and the same from then on. */
let vocabulary: Vocabulary | undefined;

function solve(mode: "unify" | "match", args: readonly unknown[]): Answers {
  if (args.length < 2) throw new EunifyError("input", `${mode} of eunify/data takes two values, and then any options`);
  const [left, right, options = {}] = args;
  checkOptions(options, OPTIONS);
  const { limit, minimal, bound, signal }: SearchOptions = options;
  const bounds = { limit, minimal, bound, signal, deadline: deadlineOf(options) };
  const { solver, signature } = (vocabulary ??= new Vocabulary());
  const encoder = new Encoder(vocabulary, new Clock(bounds));
  try {
    const equations = [encoder.equation(left, right)];
    return new AnswerStream(solver.solve({ signature, equations, mode }, bounds), new Decoder(encoder));
  } catch (error) {
    const status = stopStatus(error);
    if (status === undefined) throw error;
    return { status, count: () => 0, *[Symbol.iterator]() {}, async *[Symbol.asyncIterator]() {} };
  }
}

class AnswerStream implements Answers {
  readonly #solutions: Solutions;
  readonly #decoder: Decoder;

  constructor(solutions: Solutions, decoder: Decoder) {
    this.#solutions = solutions;
    this.#decoder = decoder;
  }

  get status(): Status {
    return this.#solutions.status;
  }

  count(): number {
    return this.#solutions.count();
  }

  *[Symbol.iterator](): Iterator<Answer> {
    for (let next = this.#solutions.take(); next !== undefined; next = this.#solutions.take()) {
      yield this.#decoder.answer(next);
    }
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Answer> {
    for await (const unifier of this.#solutions) yield this.#decoder.answer(unifier);
  }
}
