import { combine } from "@eunify/combinator";
import { decider, type DeciderOptions } from "@eunify/conditions";
import { variablesOf, termsOf, type Constraint } from "@eunify/core";
import { TermBuilder } from "@eunify/lang-eun";
import { defaults } from "../../../tools/config/answers.js";

const HOOKS = `+ INT.add - INT.sub * INT.mul / INT.tdiv % INT.tmod div INT.ediv mod INT.emod min INT.min max INT.max abs INT.abs
  pow INT.pow shl INT.shl shr INT.shr band INT.and < INT.lt <= INT.le > INT.gt >= INT.ge == KEQUAL.eq =/= KEQUAL.ne if KEQUAL.ite
  not BOOL.not && BOOL.and || BOOL.or andThen BOOL.andThen orElse BOOL.orElse xor BOOL.xor => BOOL.implies before STRING.lt
  has SET.in inKeys MAP.in_keys lookup MAP.lookup size LIST.size length STRING.length`;

export const BUILTINS = [...HOOKS.matchAll(/(\S+) (\S+)/g)]
  .map(([, name, hook]) => `op ${name} [builtin "${hook}"]`)
  .join("\n");

/** A decider that takes text. Constraints are parted by `;`, and are `S = T`, `S != T`, `defined T` or a Boolean term. */
export function setting(declarations = "", options: DeciderOptions = {}) {
  const theories = defaults();
  const builder = new TermBuilder(`${BUILTINS}\nvar X, Y, Z : Int; var B, C : Bool\n${declarations}`, theories);
  const { signature } = builder;
  const engine = combine(theories);
  const constraint = (text: string): Constraint => {
    if (text.startsWith("defined ")) return { kind: "defined", term: builder.parse(text.slice(8)) };
    const [left, right = "true"] = text.split(/ !?= /);
    return {
      kind: text.includes(" != ") ? "distinct" : "equal",
      left: builder.parse(left),
      right: builder.parse(right),
    };
  };
  const read = (text: string): Constraint[] => (text === "" ? [] : text.split("; ").map(constraint));
  const made = decider(engine, signature, options);
  return {
    builder,
    engine,
    read,
    decider: made,
    refutes: (text: string) => made.refutes(read(text)).proved,
    implies: (given: string, wanted: string) => made.implies(read(given), read(wanted)).proved,
    /** The values of the variables, in order of first occurrence. */
    models(text: string): string[] {
      const constraints = read(text);
      const models = made.models(constraints, variablesOf(constraints.flatMap(termsOf)));
      return Array.from(models, ({ values }) => values.map(String).join(", "));
    },
  };
}
