// Looks for attacks on a key store that wraps keys with xor and encryption: node main.js
//
// The store holds each key encrypted under its master key `km`, mixed with the key's type. Whoever has a key of type
// `data` may decrypt with it, so a key of type `pin` must never come to have that type.
import { algebra } from "eunify";

const { parse, print, reduce, term, unify } = algebra(`
  op ^ [assoc, comm]
  eq X ^ 0 = X [variant]
  eq X ^ X = 0 [variant]
  eq X ^ X ^ Y = Y [variant]
  eq dec(enc(M, K), K) = M [variant]
`);

// Two commands. The first adds a part to a transport key, and the second takes in a key that was sent under one.
const importKey = (mix, sent, type, transport) =>
  term`enc(dec(${sent}, ${mix(term`dec(${transport}, km ^ imp)`, type)}), km ^ ${type})`;
const addPart = (stored, part) => term`enc(dec(${stored}, km ^ partial) ^ ${part}, km ^ imp)`;

const DESIGNS = {
  "type mixed in by xor": (key, type) => term`${key} ^ ${type}`,
  "type mixed in by a hash": (key, type) => term`hash(${key}, ${type})`,
};
const SECRETS = ["km", "kek", "pinkey"];
const isPublic = ({ op, args }) => !SECRETS.includes(op.name) && args.every(isPublic);

for (const [name, mix] of Object.entries(DESIGNS)) {
  // The attacker has seen these two messages, and may choose the last part of the transport key.
  const stored = parse("enc(kek, km ^ partial)");
  const sent = term`enc(pinkey, ${mix(parse("kek ^ part"), parse("pin"))})`;
  const run = (part) => importKey(mix, sent, parse("data"), addPart(stored, part));

  const answers = unify(run(parse("Part")), parse("enc(pinkey, km ^ data)"), { minimal: true });
  const attacks = Array.from(answers, ({ terms }) => terms.get("Part")).filter(isPublic);
  console.log(`${name}: ${attacks.length === 0 ? "no attack" : "broken"} (the search was ${answers.status})`);
  for (const part of attacks) {
    console.log(`  add the part ${print(part)}, and import the key as data`);
    console.log(`  the store answers ${print(reduce(run(part)))}`);
  }
}
