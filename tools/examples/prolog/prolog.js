// A small Prolog. A clause is a term `goal & goal => head`, or a head alone.

/** Files each clause under the operator of its head, as a function that gives a copy with new variables. */
export function consult(alg, texts) {
  const program = new Map();
  for (const text of texts) {
    const { op, args } = alg.parse(text);
    const clause =
      op.name === "=>" ? alg.apply("clause", [args[1], ...goalsOf(args[0])]) : alg.parse(`clause(${text})`);
    const [head] = clause.args;
    program.set(head.op, [...(program.get(head.op) ?? []), alg.renamer(clause)]);
  }
  return program;
}

const goalsOf = (body) => (body.op.name === "&" ? body.args.flatMap(goalsOf) : [body]);

/** Yields once for each proof of `goal`, with its bindings in force. The stack is explicit, so proofs may be deep. */
export function* prove(program, state, goal) {
  const stack = [{ goals: { first: goal, rest: undefined }, next: 0, clause: undefined, choices: undefined }];
  while (stack.length > 0) {
    const frame = stack[stack.length - 1];
    const { first, rest } = frame.goals;
    if (frame.choices?.next().done === false) {
      const { args } = frame.clause;
      let goals = rest;
      for (let i = args.length - 1; i > 0; i--) goals = { first: args[i], rest: goals };
      if (goals === undefined) yield;
      else stack.push({ goals, next: 0, clause: undefined, choices: undefined });
      continue;
    }
    frame.clause = program.get(first.op)?.[frame.next++]?.();
    if (frame.clause === undefined) stack.pop();
    else frame.choices = state.choices(first, frame.clause.args[0]);
  }
}
