/** It has 34 billion unifiers. */
export const ENDLESS = "op + [assoc, comm]; X + X + X + X = A + B + C + D";

export const MODULE = "fmod M is sort S . ops a b : -> S . op _+_ : S S -> S [comm] . vars X Y : S . endfm\n";

export const PROGRAM = `Main = {grow, shrink}
grow(n: int) [ (v, n) | ] => [ (v, n + 1) | ] interface = {v} where n < 9
shrink(n: int) [ (v, n) | ] => [ (v, n - 1) | ] interface = {v}
`;

const rule = (label, left) => `  axiom{} \\rewrites{SortNat{}}(
    \\and{SortNat{}}(s{}(${left}), \\top{SortNat{}}()), \\and{SortNat{}}(z{}(), \\top{SortNat{}}())) [label{}("${label}")]`;

export const DEFINITION = `[]
module NAT
  sort SortNat{} []
  symbol z{}() : SortNat{} [constructor{}(), functional{}()]
  symbol s{}(SortNat{}) : SortNat{} [constructor{}(), functional{}(), injective{}()]
${rule("any", "VarN:SortNat{}")}
${rule("zero", "z{}()")}
endmodule []
`;

/** Two towers of shared terms, each of size 2^height, and the equation between them. */
export function twins(height) {
  const tower = (name) => Array.from({ length: height }, (_, i) => `${name}${i + 1} = f(${name}${i}, ${name}${i})`);
  return [...tower("X"), ...tower("Y"), `X${height} = Y${height}`].join(", ");
}
