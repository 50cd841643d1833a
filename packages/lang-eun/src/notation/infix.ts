/** One character of a symbolic name, as a pattern. */
export const SYMBOL_CHARACTER = String.raw`(?!\ufffd)[-+*/%^&|<>=!~?@$\\.\xb7\p{Sm}\p{So}]`;

const SYMBOLIC = new RegExp(`^${SYMBOL_CHARACTER}`, "u");

const ARROW = 1;
const OTHER = 5;
const POWER = 8;
/** The first characters of each level, loosest first. */
const LEVELS = ["", "→⇒", "|∨", "&∧", "=!<>≤≥≠", "", "+-", "*/%×·", "^"];

export function isSymbolic(name: string): boolean {
  const code = name.charCodeAt(0);
  return (code < 97 || code > 122) && SYMBOLIC.test(name);
}

/** How tightly an infix operator binds. */
export function precedence(name: string): number {
  if (name === "->" || name === "=>") return ARROW;
  if (name === "**") return POWER;
  for (let level = ARROW; level <= POWER; level++) if (LEVELS[level].includes(name[0])) return level;
  return OTHER;
}

export function groupsRight(level: number): boolean {
  return level === ARROW || level === POWER;
}
