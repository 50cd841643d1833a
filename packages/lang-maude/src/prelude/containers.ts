import { overloads, unevaluated } from "./notation.js";

/** In a profile, `L`, `S` and `E` stand for the sorts of lists, sets and elements, and `L+` and `S+` for those that are not empty. */
function spelled(profiles: string): string {
  const sorts: Record<string, string> = { L: "List{X}", S: "Set{X}", E: "X$Elt" };
  return profiles.replace(/\b([LSE])(\+|\b)/g, (_, letter: string, plus: string) => (plus ? "Ne" : "") + sorts[letter]);
}

const op = (name: string, profiles: string, attributes = ""): string => overloads(name, attributes, spelled(profiles));
/** Those with `$` are steps of Maude's own algorithms. They are declared, as terms may have them, but ours need none. */
const refused = (name: string, profiles: string): string => unevaluated(name, spelled(profiles));

/** Takes the views of theories out of the names of some sorts. */
const shortened = (views: string, ...sorts: string[]): string =>
  `(${sorts.map((sort) => `sort ${sort}${views}{X} to ${sort}{X}`).join(", ")})`;

/** The modules that sort by one of the two kinds of order. `before` says that F must come before E. */
function sortable(mark: string, weak: string, total: string, before: string): string {
  const both = `{${weak}}{${total}}`;
  return `
fmod WEAKLY-SORTABLE-LIST${mark}{X :: ${weak}} is
  pr LIST{${weak}}{X} * ${shortened(`{${weak}}`, "NeList", "List")} .
  sort $Split{X} .
  ${op("sort", "L -> L; L+ -> L+")}
  ${op("merge", "L L -> L; L+ L -> L+; L L+ -> L+")}
  ${op("$split", "L L L -> $Split{X}")}
  ${refused("$sort", "$Split{X} -> L")}
  ${refused("$merge", "L L L -> L")}
  vars E F : X$Elt . vars L M : List{X} .
  eq sort(nil) = nil .
  eq sort(E L) = merge(E, sort(L)) .
  eq merge(nil, M) = M .
  eq merge(L, nil) = L .
  eq merge(E L, F M) = if ${before} then F merge(E L, M) else E merge(L, F M) fi .
endfm
fmod SORTABLE-LIST${mark}{X :: ${total}} is
  pr WEAKLY-SORTABLE-LIST${mark}{${total}}{X} * ${shortened(`{${total}}`, "NeList", "List")} .
endfm
fmod SORTABLE-LIST-AND-SET${mark}{X :: ${total}} is
  pr SORTABLE-LIST${mark}{X} .
  pr LIST-AND-SET${both}{X} * ${shortened(both, "NeList", "List", "NeSet", "Set")} .
  ${op("makeList", "S -> L; S+ -> L+")}
  ${refused("$makeList", "S L -> L; S+ L -> L+; S L+ -> L+")}
  var E : X$Elt . var S : Set{X} .
  eq makeList(empty) = nil .
  eq makeList((E, S)) = merge(E, makeList(S)) .
endfm`;
}

export const containers = (): string => `
fmod LIST{X :: TRIV} is
  pr NAT .
  sorts NeList{X} List{X} .
  subsorts X$Elt < NeList{X} < List{X} .
  ${op("nil", "-> L")}
  ${op("__", "L L -> L; L+ L -> L+; L L+ -> L+", "prec 25 assoc id: nil")}
  ${op("append", "L L -> L; L+ L -> L+; L L+ -> L+")}
  ops head last : NeList{X} -> X$Elt .
  ops tail front : NeList{X} -> List{X} .
  ${op("occurs", "E L -> Bool")}
  ${op("reverse", "L -> L; L+ -> L+")}
  ${op("size", "L -> Nat; L+ -> NzNat")}
  ${refused("$reverse", "L L -> L")}
  ${refused("$size", "L Nat -> Nat")}
  vars E F : X$Elt . vars L M : List{X} .
  eq append(L, M) = L M .
  eq head(E L) = E .
  eq last(L E) = E .
  eq tail(E L) = L .
  eq front(L E) = L .
  eq occurs(E, nil) = false .
  eq occurs(E, F L) = E == F or occurs(E, L) .
  eq reverse(nil) = nil .
  eq reverse(E L) = reverse(L) E .
  eq size(nil) = 0 .
  eq size(E L) = s size(L) .
endfm
fmod SET{X :: TRIV} is
  pr EXT-BOOL + NAT .
  sorts NeSet{X} Set{X} .
  subsorts X$Elt < NeSet{X} < Set{X} .
  ${op("empty", "-> S")}
  ${op("_,_", "S S -> S; S+ S -> S+", "prec 121 assoc comm id: empty")}
  ops insert delete : X$Elt Set{X} -> Set{X} .
  ${op("_in_", "E S -> Bool")}
  ${op("|_|", "S -> Nat; S+ -> NzNat")}
  ${op("union", "S S -> S; S+ S -> S+; S S+ -> S+")}
  ${op("intersection", "S S -> S")}
  ${op("_\\_", "S S -> S", "gather (E e)")}
  ops _subset_ _psubset_ : Set{X} Set{X} -> Bool .
  ${refused("$card", "S Nat -> Nat")}
  ${refused("$intersect", "S S S -> S")}
  ${refused("$diff", "S S S -> S")}
  var E : X$Elt . var N : NeSet{X} . vars S T : Set{X} .
  eq (N, N) = N .
  eq insert(E, S) = (S, E) .
  eq union(S, T) = (S, T) .
  eq E in (S, E) = true .
  eq E in S = false [owise] .
  eq delete(E, (S, E)) = S .
  eq delete(E, S) = S [owise] .
  eq | empty | = 0 .
  eq | (S, E) | = s | S | .
  eq S \\ empty = S .
  eq S \\ (T, E) = delete(E, S) \\ T .
  eq intersection(S, T) = S \\ (S \\ T) .
  eq S subset T = (S \\ T) == empty .
  eq S psubset T = (S subset T) and S =/= T .
endfm
fmod LIST-AND-SET{X :: TRIV} is
  pr LIST{X} .
  pr SET{X} .
  ${op("makeSet", "L -> S; L+ -> S+")}
  ops filter filterOut : List{X} Set{X} -> List{X} .
  ${refused("$makeSet", "L S -> S; L+ S -> S+; L S+ -> S+")}
  ${refused("$filter", "L S L -> L")}
  ${refused("$filterOut", "L S L -> L")}
  var E : X$Elt . var L : List{X} . var S : Set{X} .
  eq makeSet(nil) = empty .
  eq makeSet(E L) = insert(E, makeSet(L)) .
  eq filter(nil, S) = nil .
  eq filter(E L, S) = (if E in S then E else nil fi) filter(L, S) .
  eq filterOut(nil, S) = nil .
  eq filterOut(E L, S) = (if E in S then nil else E fi) filterOut(L, S) .
endfm
${sortable("", "STRICT-WEAK-ORDER", "STRICT-TOTAL-ORDER", "F < E")}
${sortable("'", "TOTAL-PREORDER", "TOTAL-ORDER", "not (E <= F)")}
fmod LIST*{X :: TRIV} is
  pr NAT .
  sorts Item{X} PreList{X} NeList{X} List{X} .
  subsorts X$Elt List{X} < Item{X} < PreList{X} .
  subsort NeList{X} < List{X} .
  ${op("__", "PreList{X} PreList{X} -> PreList{X}", "prec 25 assoc")}
  ${op("[_]", "PreList{X} -> L+")}
  ${op("[]", "-> L")}
  ${refused("append", "L L -> L; L+ L -> L+; L L+ -> L+")}
  ${["head", "last"].map((name) => refused(name, "L+ -> Item{X}")).join("\n  ")}
  ${["tail", "front"].map((name) => refused(name, "L+ -> L")).join("\n  ")}
  ${refused("occurs", "Item{X} L -> Bool")}
  ${refused("reverse", "L -> L; L+ -> L+")}
  ${refused("size", "L -> Nat; L+ -> NzNat")}
  ${refused("$reverse", "PreList{X} PreList{X} -> PreList{X}")}
  ${refused("$size", "PreList{X} Nat -> NzNat")}
endfm
fmod SET*{X :: TRIV} is
  pr EXT-BOOL + NAT .
  sorts Element{X} PreSet{X} NeSet{X} Set{X} .
  subsorts X$Elt Set{X} < Element{X} < PreSet{X} .
  subsort NeSet{X} < Set{X} .
  ${op("_,_", "PreSet{X} PreSet{X} -> PreSet{X}", "prec 121 assoc comm")}
  ${op("{_}", "PreSet{X} -> S+")}
  ${op("{}", "-> S")}
  ${["insert", "delete"].map((name) => refused(name, "Element{X} S -> S")).join("\n  ")}
  ${refused("_in_", "Element{X} S -> Bool")}
  ${refused("|_|", "S -> Nat; S+ -> NzNat")}
  ${refused("union", "S S -> S; S+ S -> S+; S S+ -> S+")}
  ${refused("intersection", "S S -> S")}
  ${unevaluated("_\\_", spelled("S S -> S"), "gather (E e)")}
  ${refused("2^_", "S -> S")}
  ${["_subset_", "_psubset_"].map((name) => refused(name, "S S -> Bool")).join("\n  ")}
  ${refused("$card", "PreSet{X} Nat -> Nat")}
  ${["$intersect", "$diff"].map((name) => refused(name, "PreSet{X} S S -> S")).join("\n  ")}
  ${refused("$augment", "S+ Element{X} S -> S")}
  vars P Q : PreSet{X} .
  eq {P, P} = {P} .
  eq {P, P, Q} = {P, Q} .
endfm
${table("Map", "TRIV", ",", 121, "[Y$Elt]", "undefined")}
${table("Array", "DEFAULT", ";", 71, "Y$Elt", "0")}
fmod NAT-LIST is
  pr LIST{Nat} * (sort List{Nat} to NatList, sort NeList{Nat} to NeNatList) .
endfm
fmod QID-LIST is
  pr LIST{Qid} * (sort List{Qid} to QidList, sort NeList{Qid} to NeQidList) .
endfm
fmod QID-SET is
  pr SET{Qid} * (sort Set{Qid} to QidSet, sort NeSet{Qid} to NeQidSet) .
endfm
`;

/** `MAP` or `ARRAY`. A key with no entry, or with several, gives `absent`. An array stores no entry for that value. */
function table(name: string, theory: string, join: string, prec: number, value: string, absent: string): string {
  const sort = `${name}{X,Y}`;
  const added = `(T ${join} K |-> V)`;
  return `fmod ${name.toUpperCase()}{X :: TRIV, Y :: ${theory}} is
  pr BOOL .
  sorts Entry{X,Y} ${sort} .
  subsort Entry{X,Y} < ${sort} .
  op _|->_ : X$Elt Y$Elt -> Entry{X,Y} .
  op empty : -> ${sort} .
  op _${join}_ : ${sort} ${sort} -> ${sort} [prec ${prec} assoc comm id: empty] .
  ${name === "Map" ? "op undefined : -> [Y$Elt] ." : ""}
  op insert : X$Elt Y$Elt ${sort} -> ${sort} .
  op _[_] : ${sort} X$Elt -> ${value} [prec 23] .
  op $hasMapping : ${sort} X$Elt -> Bool .
  var K : X$Elt . vars V W : Y$Elt . var T : ${sort} .
  eq $hasMapping(${added}, K) = true .
  eq $hasMapping(T, K) = false [owise] .
  ceq ${added}[K] = V if $hasMapping(T, K) = false .
  eq T[K] = ${absent} [owise] .
  eq insert(K, V, (T ${join} K |-> W)) = insert(K, V, T) .
  eq insert(K, V, T) = ${name === "Map" ? added : `if V == 0 then T else ${added} fi`} [owise] .
endfm`;
}
