import { describe, expect, test } from "vitest";
import { kore, solve } from "./kore.js";
import { prelude } from "./prelude.js";

const { define, problem } = prelude();
const definition = define();
const rows = (table) =>
  table
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+=>\s+/));

/** The value of each call: `none` if it is undefined, and `open` if it stays as it is. */
function values(table) {
  test.each(rows(table))("%s is %s", (call, value) => {
    const answers = solve(problem(`${call} = V`), definition);
    if (value === "none") expect(answers).toEqual([]);
    else if (value === "open") expect(answers).toEqual([expect.stringContaining(`V = ${call.split("(")[0]}(`)]);
    else {
      const withoutKeys = (answer) => answer.replace(/ if #Ceil\((?![A-Z]+-).*/, "");
      expect(answers.map(withoutKeys)).toEqual(
        solve(problem(`V:${sortOf(call)} = ${value}`), definition).map(withoutKeys),
      );
    }
  });
}
const sortOf = (call) => /V:Sort(\w+)\{\}$/.exec(problem(`${call} = V`))[1];

describe("Int", () => {
  values(`
    INT-tdiv(-7, 2)                    => -3
    INT-emod(-7, -2)                   => 1
    INT-emod(X, 0)                     => none
    INT-pow(2, -1)                     => none
    INT-pow(-1, 100000000001)          => -1
    INT-pow(2, 100000000000)           => open
    INT-shl(8, -2)                     => 2
    INT-shr(-1, -3)                    => -8
    INT-shr(-5, 100000000000000000000) => -1
    INT-powmod(4, 13, 497)             => 445
    INT-powmod(3, -1, 7)               => 5
    INT-powmod(3, 0, 1)                => 0
    INT-powmod(2, -1, 4)               => none
    INT-powmod(X, Y, 0)                => none
    INT-bitRange(-2, 0, 8)             => 254
    INT-signExtendBitRange(240, 4, 4)  => -1
    INT-bitRange(X, -1, 8)             => none`);
});

describe("String", () => {
  values(kore`
    STRING-find("\U0001F600abab", "ab", 2)    => 3
    STRING-find("abc", "x", 0)                => -1
    STRING-rfind("abab", "ab", 1)             => 0
    STRING-findChar("hello", "ol", 0)         => 2
    STRING-rfindChar("hello", "hl", 4)        => 3
    STRING-string2base("-fF", 16)             => -255
    STRING-string2base("12", 2)               => none
    STRING-string2base("", 10)                => none
    STRING-string2base(S, 37)                 => none
    STRING-base2string(-35, 36)               => "-z"
    STRING-replaceFirst("a.b.c", ".", "$&")   => "a$&b.c"
    STRING-replaceAll("aaaaa", "aa", "b")     => "bba"
    STRING-replace("a.b.c.d", ".", "", 2)     => "abc.d"
    STRING-replace("a", "a", "b", -1)         => none
    STRING-countAllOccurrences("aaaaa", "aa") => 2
    STRING-token2string(Id'x')                => "x"
    STRING-string2token("x")                  => Id'x'
    STRING-substr("abc", 2, 4)                => none
    STRING-chr(55296)                         => none`);
});

describe("Bytes", () => {
  values(kore`
    BYTES-concat(BYTES-empty, b"a")                     => b"a"
    BYTES-length(b"\xff\x00")                           => 2
    BYTES-reverse(b"abc")                               => b"cba"
    BYTES-get(b"a\xff", 1)                              => 255
    BYTES-get(b"a", -1)                                 => none
    BYTES-update(b"abc", 1, 0)                          => b"a\x00c"
    BYTES-update(b"abc", 3, 0)                          => none
    BYTES-update(b"abc", 0, 256)                        => none
    BYTES-substr(b"abc", 1, 3)                          => b"bc"
    BYTES-substr(b"abc", 2, 1)                          => none
    BYTES-replaceAt(b"abcd", 2, b"xy")                  => b"abxy"
    BYTES-replaceAt(b"abcd", 3, b"xy")                  => none
    BYTES-padLeft(b"a", 3, 48)                          => b"00a"
    BYTES-padRight(b"abc", 2, 48)                       => b"abc"
    BYTES-padRight(B, N, 256)                           => none
    BYTES-bytes2string(BYTES-string2bytes("\xe9"))      => "\xe9"
    BYTES-bytes2int(b"\x01\xff", BE, Unsigned)          => 511
    BYTES-bytes2int(b"\x01\xff", LE, Signed)            => -255
    BYTES-bytes2int(b"", LE, Signed)                    => 0
    BYTES-bytes2int(b"\x01\xff", E, Signed)             => open
    BYTES-int2bytes(3, -2, BE)                          => b"\xff\xff\xfe"
    BYTES-int2bytes(2, 66051, LE)                       => b"\x03\x02"
    BYTES-int2bytes(0, 5, LE)                           => b""
    BYTES-encodeBytes("UTF-8", "%\xe9")                 => b"%\xc3\xa9"
    BYTES-encodeBytes("UTF-16LE", "\U0001F600")         => b"\x3d\xd8\x00\xde"
    BYTES-encodeBytes("UTF-32BE", "\U0001F600")         => b"\x00\x01\xf6\x00"
    BYTES-decodeBytes("UTF-8", b"%\xc3\xa9")            => "%\xe9"
    BYTES-decodeBytes("UTF-8", b"\xc3")                 => none
    BYTES-decodeBytes("UTF-16BE", b"\xd8\x3d\xde\x00")  => "\U0001F600"
    BYTES-decodeBytes("UTF-16BE", b"\xd8\x3d")          => none
    BYTES-decodeBytes("UTF-32LE", b"\x00\x00\x11\x00")  => none`);
});

describe("Map", () => {
  values(`
    MAP-update({1: a}, 2, b)                   => {1: a, 2: b}
    MAP-update({1: a, ...M}, 1, b)             => {1: b, ...M}
    MAP-update({1: a}, K, b)                   => open
    MAP-update({1: a, 1: b}, 1, c)             => none
    MAP-remove({1: a, 2: b}, 1)                => {2: b}
    MAP-remove({1: a}, 2)                      => {1: a}
    MAP-updateAll({1: a, 2: a}, {2: b, 3: b})  => {1: a, 2: b, 3: b}
    MAP-updateAll({1: a}, M)                   => open
    MAP-removeAll({1: a, 2: b}, #{2, 3})       => {1: a}
    MAP-difference({1: a, 2: b}, {1: a, 2: c}) => {2: b}
    MAP-difference({1: a}, {1: X})             => open
    MAP-inclusion({1: a}, {1: a, ...M})        => true
    MAP-inclusion({1: a, ...N}, {1: b, ...M})  => false
    MAP-inclusion({1: a, ...N}, {1: a})        => open
    MAP-keys({1: a, 2: X})                     => #{1, 2}
    MAP-keys-list({1: a})                      => [1]
    MAP-keys-list({1: a, 2: b})                => open
    LIST-size(MAP-values({1: a, 2: b}))        => 2
    MAP-values({1: a, 2: a})                   => [a, a]
    MAP-lookup(MAP-update(M, K, a), K)         => a
    MAP-lookup({1: a}, 2)                      => none
    MAP-lookupOrDefault({1: a}, 2, b)          => b
    MAP-choice({1: a})                         => 1
    MAP-choice({})                             => none`);
});

describe("Set", () => {
  values(`
    SET-union(#{1, 2}, #{2, 3})              => #{1, 2, 3}
    SET-union(#{1}, #{X})                    => open
    SET-intersection(#{1, 2, ...S}, #{2})    => #{2}
    SET-difference(#{1, 2}, #{2, 3})         => #{1}
    SET-inclusion(#{1, ...S}, #{1, 2, ...S}) => true
    SET-inclusion(#{1, 3}, #{1, 2})          => false
    SET-in(K, MAP-keys({K: a, ...M}))        => true
    SET-in(K, MAP-keys(M))                   => MAP-in-keys(K, M)
    SET-list2set([2, 1, 2])                  => #{1, 2}
    SET-list2set([X, Y])                     => open
    SET-list2set(SET-set2list(#{1, 2}))      => #{1, 2}
    SET-size(#{1, 1})                        => none`);
});

describe("List", () => {
  values(`
    LIST-get([a, b], -2)                => a
    LIST-get([a, b], 2)                 => none
    LIST-get([a, b], -3)                => none
    LIST-get([a, ...L, b], -1)          => b
    LIST-get([a, ...L, b], 1)           => open
    LIST-update([a, b, ...L], 1, c)     => [a, c, ...L]
    LIST-update([a], -1, c)             => none
    LIST-updateAll([a, a, a], 1, [b, c]) => [a, b, c]
    LIST-updateAll([a, a], 1, [b, c])   => none
    LIST-updateAll([a], 5, [])          => [a]
    LIST-make(2, X)                     => [X, X]
    LIST-make(-1, a)                    => none
    LIST-fill([a, a, a], 1, 2, b)       => [a, b, b]
    LIST-fill([a], 0, 1000000000000, b) => none
    LIST-range([a, ...L, b, c], 1, 1)   => [...L, b]
    LIST-range([a, b], 1, 2)            => none
    LIST-in(b, [a, ...L, b])            => true
    LIST-in(c, [a, b])                  => false`);

  test("pushList is a list pattern", () => {
    expect(solve(problem("LIST-push(X, L) = [a, b]"), definition)).toEqual(["X = a, L = ListItem(b)"]);
    expect(solve(problem("LIST-push(X, L) = []"), definition)).toEqual([]);
  });
});
