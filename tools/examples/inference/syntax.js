// Reads definitions such as `speed = \trip. div trip.length 2s`, one to a line.
//
//   \x. body    f x y    (e)    r.field    {a: e, b: e, ...r}    3    3m    "text"
const TOKEN = /\d+[a-z]*|[a-zA-Z]\w*|"[^"]*"|\.\.\.|\S/g;

export function parse(program) {
  const lines = program.split("\n").map((text, i) => ({ text, line: i + 1 }));
  return lines.filter(({ text }) => /^\w/.test(text)).map(({ text, line }) => definition(text, line));
}

function definition(source, line) {
  const tokens = Array.from(source.matchAll(TOKEN), ({ 0: text, index }) => ({ text, place: `${line}:${index + 1}` }));
  const accept = (text) => tokens[0]?.text === text && tokens.shift();
  const expect = (text) => {
    if (!accept(text)) throw new SyntaxError(`${tokens[0]?.place ?? line}: expected ${text}`);
  };

  function expression() {
    if (accept("\\")) {
      const parameter = tokens.shift().text;
      expect(".");
      return { kind: "lambda", parameter, body: expression() };
    }
    let callee = selection();
    while (/^[\w"({]/.test(tokens[0]?.text ?? ""))
      callee = { kind: "call", place: tokens[0].place, callee, argument: selection() };
    return callee;
  }

  function selection() {
    let from = atom();
    for (let dot; (dot = accept("."));) from = { kind: "select", place: dot.place, from, field: tokens.shift().text };
    return from;
  }

  function atom() {
    const { text, place } = tokens.shift();
    if (text === "{") return fields(place);
    if (text[0] === '"') return { kind: "string" };
    if (/^\d/.test(text)) return { kind: "number", unit: text.replace(/\d+/, "") || "one" };
    if (text !== "(") return { kind: "name", place, name: text };
    const inner = expression();
    expect(")");
    return inner;
  }

  function fields(place) {
    const node = { kind: "record", place, fields: [], rest: undefined };
    do {
      if (accept("...")) node.rest = expression();
      else node.fields.push([tokens.shift().text, (expect(":"), expression())]);
    } while (accept(","));
    expect("}");
    return node;
  }

  const name = tokens.shift().text;
  expect("=");
  return { name, body: expression() };
}
