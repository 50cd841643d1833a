/** The width of a terminal. */
const WIDTH = 80;
/** A longer text is cut, as nobody would read it. */
const MOST_LINES = 24;

/** A text in lines that fit a terminal. The first starts with `lead`, and the others are indented further than that. */
export function wrap(lead: string, text: string, hang = 2): string[] {
  const lines: string[] = [];
  let rest = Array.from(text.slice(0, 2 * WIDTH * MOST_LINES));
  for (let start = lead; ; start = " ".repeat(lead.length + hang)) {
    const room = Math.max(WIDTH - start.length, WIDTH / 4);
    if (rest.length <= room) return [...lines, start + rest.join("")];
    if (lines.length === MOST_LINES - 1) return [...lines, `${start}${rest.slice(0, room - 6).join("")} [cut]`];
    const space = rest.lastIndexOf(" ", room);
    const end = space > 0 ? space : room;
    lines.push((start + rest.slice(0, end).join("")).trimEnd());
    rest = rest.slice(end);
    while (rest[0] === " ") rest.shift();
  }
}

/** The end of a path, as much as fits in a line after `indent` columns. */
export function endOfPath(path: string, indent: number): string {
  const room = WIDTH - indent;
  if (path.length <= room) return path;
  const tail = path.slice(3 - room);
  return `...${tail.slice(Math.max(tail.indexOf("/"), 0))}`;
}
