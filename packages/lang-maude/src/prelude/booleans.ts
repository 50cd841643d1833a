/** A formula reduces to an exclusive or of conjunctions, so that equivalent ones become equal. */
export const BOOLEANS = `
fmod TRUTH-VALUE is
  sort Bool .
  op true : -> Bool [special (id-hook SystemTrue)] .
  op false : -> Bool [special (id-hook SystemFalse)] .
endfm
fmod BOOL-OPS is
  pr TRUTH-VALUE .
  op _and_ : Bool Bool -> Bool [prec 55 assoc comm] .
  op _or_ : Bool Bool -> Bool [prec 59 assoc comm] .
  op _xor_ : Bool Bool -> Bool [prec 57 assoc comm] .
  op not_ : Bool -> Bool [prec 53] .
  op _implies_ : Bool Bool -> Bool [prec 61 gather (e E)] .
  vars P Q R : Bool .
  eq P and false = false .
  eq P and true = P .
  eq P and P = P .
  eq P xor false = P .
  eq P xor P = false .
  eq (P xor Q) and R = (P and R) xor (Q and R) .
  eq not P = true xor P .
  eq P or Q = P xor Q xor (P and Q) .
  eq P implies Q = true xor P xor (P and Q) .
endfm
fmod TRUTH is
  pr TRUTH-VALUE .
  op if_then_else_fi : Bool Universal Universal -> Universal [poly (2 3 0) special (id-hook BranchSymbol)] .
  ops _==_ _=/=_ : Universal Universal -> Bool [prec 51 poly (1 2) special (id-hook EqualitySymbol)] .
endfm
fmod BOOL is
  pr BOOL-OPS + TRUTH .
endfm
fmod EXT-BOOL is
  pr BOOL .
  op _and-then_ : Bool Bool -> Bool [prec 55 gather (e E) strat (1 0)] .
  op _or-else_ : Bool Bool -> Bool [prec 59 gather (e E) strat (1 0)] .
  var P : [Bool] .
  eq false and-then P = false .
  eq true and-then P = P .
  eq false or-else P = P .
  eq true or-else P = true .
endfm
`;
