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
    for (let edits = 1 + below(3); edits > 0; edits--) text = mutateOnce(text, samples, below);
    yield text;
  }
}
