import type { Statement } from "../text/statement.js";
import type { Word } from "../text/word.js";

const SHOWN =
  /^(mod|module|all|desugared|sorts|ops|vars|mbs|eqs|rls|rules|strats|sds|summary|kinds|components|profile)$/;

/** The module that `select M`, `show ops M`, `do clear memo M` or the like makes current. Throws if it is not a name. */
export function selection(statement: Statement): Word | undefined {
  const [verb, what] = [statement.word(0), statement.word(1)];
  const index = verb === "select" ? 1 : verb === "show" && SHOWN.test(what) ? 2 : verb === "do" ? 3 : Infinity;
  if (index >= statement.count) return undefined;
  const { source } = statement.scanner;
  if (index + 1 < statement.count) {
    throw source.error(statement.starts[index + 1], `${verb} takes the name of one module, not a module expression`);
  }
  return { text: statement.word(index), at: source.lasting(statement.starts[index]) };
}
