// Seeded mutation of sample files, for the fuzz tests of the readers.

const ODD = ["\0", "\r", "\n", "\u00a0", "\ufeff", "\ufffd", "“", '"', "\\", "é", "𝒳", "\ud800", "__proto__", "1e999"];

/** A source of integers below a bound, the same for the same seed. */
export function seeded(seed) {
  let state = seed >>> 0;
  return (bound) => {
    state = (state + 0x9e3779b9) >>> 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) % bound;
  };
}

/** An edit that often leaves a text well formed: one word for another of its kind, or a line dropped or repeated. */
function mutateGently(text, below) {
  const lines = text.split("\n");
  const line = below(lines.length);
  if (below(3) === 0)
    return lines.toSpliced(line, below(2), ...(below(2) ? [lines[below(lines.length)]] : [])).join("\n");
  const kind = [/\b\d+\b/g, /\b[A-Z]\b/g, /\b[a-z]\b/g, /\b[A-Z]\w+/g, /\b[a-z]\w+/g, /[-+*/<>]/g][below(6)];
  const words = [...text.matchAll(kind)];
  if (words.length === 0) return text;
  const { index, 0: word } = words[below(words.length)];
  return text.slice(0, index) + words[below(words.length)][0] + text.slice(index + word.length);
}

function mutateOnce(text, samples, below) {
  const tokens = text.match(/\w+|\s+|[^]/g) ?? [""];
  const at = below(tokens.length);
  const donor = samples[below(samples.length)];
  const from = below(donor.length);
  const edits = [
    () => tokens.splice(at, 1 + below(4)),
    () => tokens.splice(at, 1, tokens[below(tokens.length)]),
    () => tokens.splice(at, 0, tokens[below(tokens.length)]),
    () => tokens.splice(at, 0, ODD[below(ODD.length)]),
    () => tokens.splice(at, 0, String.fromCharCode(32 + below(95))),
    () => tokens.splice(at, 0, donor.slice(from, from + below(60))),
    () => tokens.splice(at, 0, ...tokens.slice(at, at + below(20))),
    () => tokens.splice(at),
  ];
  edits[below(edits.length)]();
  return tokens.join("");
}

/** Gives `count` damaged copies of the texts in `samples`; the environment variable FUZZ_RUNS overrides the count. */
export function* mutations(samples, count, seed = 1) {
  const below = seeded(seed);
  for (let left = Number(process.env.FUZZ_RUNS ?? count); left > 0; left--) {
    let text = samples[below(samples.length)];
    const isGentle = below(2) === 0;
    for (let edits = 1 + below(3); edits > 0; edits--)
      text = isGentle ? mutateGently(text, below) : mutateOnce(text, samples, below);
    yield text;
  }
}
