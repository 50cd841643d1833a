import type { Smt, SmtAnswer } from "@eunify/conditions";
import { EunifyError, type Constraint, type StopOptions } from "@eunify/core";
import { Script } from "./script.js";
import { Thread } from "./thread.js";

export interface SmtOptions {
  /** The work that one question may take, in Z3's own units, which are the same on every machine. Default 200,000. */
  readonly resources?: number;
  /** The milliseconds that one question may take, for the work that Z3 does not count. Default 5,000. */
  readonly timeout?: number;
}

export interface SmtSolver extends Smt {
  /** For the option `simplify` of `eunify`: false if the constraints cannot hold, and otherwise the same constraints. */
  readonly simplify: (constraints: readonly Constraint[], options?: StopOptions) => readonly Constraint[] | false;
}

/** A script is passed on the stack of the WebAssembly module. */
const LONGEST_SCRIPT = 1_000_000;
const MOST_REMEMBERED = 1000;
const UNKNOWN: SmtAnswer = { status: "unknown" };

/** A synchronous solver. Z3 is loaded at its first question, and whatever goes wrong there leaves the question undecided. */
export function smt({ resources = 200_000, timeout = 5000 }: SmtOptions = {}): SmtSolver {
  for (const [name, value] of Object.entries({ resources, timeout })) {
    if (!Number.isInteger(value) || value < 1 || value >= 2 ** 32) {
      throw new EunifyError("input", `the option ${name} must be a whole number from 1 to 4294967295`);
    }
  }
  const thread = new Thread();
  const replies = new Map<string, string>();

  function ask(script: Script, options: StopOptions = {}): SmtAnswer {
    const text = script.text(resources);
    if (text.length > LONGEST_SCRIPT) return UNKNOWN;
    const reply = replies.get(text) ?? thread.run(text, timeout, options) ?? "";
    if (replies.size === MOST_REMEMBERED) replies.clear();
    replies.set(text, reply);
    if (reply === "unsat\n") return { status: "unsat" };
    if (!reply.startsWith("sat\n") || reply.includes("(error")) return UNKNOWN;
    const values = Array.from(reply.matchAll(/\(x(\d+)\s+(\(-\s+)?(\w+)/g), ([, index, minus, word]) => {
      const value = /^\d+$/.test(word) ? BigInt(minus ? `-${word}` : word) : word === "true";
      return [script.unknowns[Number(index)], value] as const;
    });
    return { status: "sat", values };
  }

  return {
    check: (constraints, options) => ask(new Script(constraints), options),
    simplify(constraints, options) {
      const script = new Script(constraints);
      return script.hasArithmetic && ask(script, options).status === "unsat" ? false : constraints;
    },
  };
}
