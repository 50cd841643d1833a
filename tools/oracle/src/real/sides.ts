// Unification problems from the left sides of a module's own equations and rules, as their author wrote them.
import type { Token } from "./outline.js";
import type { RealModule } from "./repository.js";

/** How many left sides of a module are taken. Each gives up to two problems. */
const SIDES = 3;

const SEPARATORS: Readonly<Partial<Record<string, string>>> = { eq: "=", ceq: "=", cq: "=", rl: "=>", crl: "=>" };
const DECLARES = /^(?:c?eq|cq|c?rl|c?mb|vars?|ops?|sorts?|subsorts?|c?sd|strats?|pr|ex|inc|\w+ing|end\w+)$/;

/** Each side with a renamed copy of itself, and with a renamed copy of the other side that is most like it. */
export function problemsOf(module: RealModule): string[] {
  const statements = statementsOf(module.tokens);
  const sorts = new Map<string, string>();
  for (const words of statements.filter(([first]) => /^vars?$/.test(first.text))) {
    const colon = words.findIndex(({ text }) => text === ":");
    const sort = words.slice(colon + 1).map(({ text }) => text);
    for (const { text } of words.slice(1, colon)) sorts.set(text, sort.join(""));
  }
  const renamed = (word: string): string => {
    const sort = sorts.get(word);
    return sort === undefined ? word.replace(/^([^:"']+'*):(?=[A-Za-z$]|$)/, "$1-2:") : `${word}-2:${sort}`;
  };
  const sides = statements.map(leftSide).filter((side) => side.length > 0);
  const symbols = (side: readonly Token[]): string[] =>
    side.map(({ text }) => text).filter((word) => renamed(word) === word && !"(),".includes(word));
  const count = Math.min(SIDES, sides.length);
  const problems = Array.from({ length: count }, (_, i) => sides[Math.floor((i * sides.length) / count)]).flatMap(
    (side) => {
      const own = symbols(side);
      const likeness = (other: readonly Token[]): number => {
        const theirs = symbols(other);
        return (own[0] === theirs[0] ? 1000 : 0) + own.filter((word) => theirs.includes(word)).length;
      };
      const others = sides.filter((other) => other !== side).map((other) => ({ other, score: likeness(other) }));
      const nearest = others.sort((a, b) => b.score - a.score).slice(0, 1);
      return [side, ...nearest.map(({ other }) => other)].map((to) => `(${spell(side)}) =? (${spell(to, renamed)})`);
    },
  );
  return [...new Set(problems)];
}

function statementsOf(tokens: readonly Token[]): Token[][] {
  const statements: Token[][] = [[]];
  const body = tokens.slice(tokens.findIndex(({ text }) => text === "is") + 1);
  for (const [i, token] of body.entries()) {
    if (token.text === "." && DECLARES.test(body.at(i + 1)?.text ?? "")) statements.push([]);
    else statements[statements.length - 1].push(token);
  }
  return statements.filter((words) => words.length > 0);
}

function leftSide([keyword, ...words]: readonly Token[]): Token[] {
  const labelled = words.length > 4 && words[0].text + words[2].text + words[3].text === "[]:";
  const rest = words.slice(labelled ? 4 : 0);
  let depth = 0;
  const end = rest.findIndex(({ text }) => {
    depth += "([{".includes(text) ? 1 : ")]}".includes(text) ? -1 : 0;
    return depth === 0 && text === SEPARATORS[keyword.text];
  });
  return rest.slice(0, Math.max(end, 0));
}

/** On one line, with a space wherever the author had any. */
function spell(side: readonly Token[], map = (word: string): string => word): string {
  return side.map(({ text, start }, i) => (i > 0 && side[i - 1].end < start ? " " : "") + map(text)).join("");
}
