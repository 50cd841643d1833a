import { equal, type PatternCompiler, type Term } from "@eunify/core";

/** Tries each pair of arguments that the operator makes the subject of: its own, in either order, and itself beside the unit. */
export function compileMatch({ op, args }: Term, register: number, compiler: PatternCompiler): true {
  const { registers } = compiler;
  const { comm, unitSide } = op.attributes;
  const unit = compiler.context.unitOf(op);
  const targets = [compiler.allocate(), compiler.allocate()];
  let way = 0;
  const put = (first: Term, second: Term): true => {
    registers[targets[0]] = first;
    registers[targets[1]] = second;
    return true;
  };
  const next = (): boolean => {
    const subject = registers[register];
    const own = subject.op === op ? subject.args : undefined;
    for (;;) {
      switch (way++) {
        case 0:
          if (own) return put(own[0], own[1]);
          break;
        case 1:
          if (own && comm && !equal(own[0], own[1])) return put(own[1], own[0]);
          break;
        case 2:
          if (unit && (comm || unitSide !== "right" || equal(subject, unit))) return put(unit, subject);
          break;
        case 3:
          if (unit && (comm || unitSide !== "left") && !equal(subject, unit)) return put(subject, unit);
          break;
        default:
          return false;
      }
    }
  };
  const first = (): boolean => {
    way = 0;
    return next();
  };
  compiler.add({ first, next });
  // The larger argument fails sooner.
  for (const i of args[0].size < args[1].size ? [1, 0] : [0, 1]) compiler.match(args[i], targets[i]);
  return true;
}
