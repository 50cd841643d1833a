import { overloads, unevaluated } from "./notation.js";

export const texts = (): string => `
fmod STRING is
  pr NAT .
  sorts String Char FindResult .
  subsort Char < String .
  subsort Nat < FindResult .
  ${overloads("<Strings>", "special (id-hook StringSymbol)", "-> Char; -> String")}
  op notFound : -> FindResult .
  ${unevaluated("ascii", "Char -> Nat")}
  ${unevaluated("char", "Nat ~> Char")}
  ${unevaluated("_+_", "String String -> String", "prec 33 gather (E e)")}
  ${unevaluated("length", "String -> Nat")}
  ${unevaluated("substr", "String Nat Nat -> String")}
  ${["find", "rfind"].map((name) => unevaluated(name, "String String Nat -> FindResult")).join("\n  ")}
  ${["_<_", "_<=_", "_>_", "_>=_"].map((name) => unevaluated(name, "String String -> Bool", "prec 37")).join("\n  ")}
  ${["upperCase", "lowerCase"].map((name) => unevaluated(name, "String -> String")).join("\n  ")}
endfm
fmod CONVERSION is
  pr RAT + FLOAT + STRING .
  sort DecFloat .
  op <_,_,_> : Int String Int -> DecFloat .
  ${unevaluated("float", "Rat -> Float; String ~> Float")}
  ${unevaluated("rat", "FiniteFloat -> Rat; String NzNat ~> Rat")}
  ${unevaluated("string", "Rat NzNat ~> String; Float -> String")}
  ${unevaluated("decFloat", "Float Nat -> DecFloat")}
endfm
fmod QID is
  pr STRING .
  sort Qid .
  op <Qids> : -> Qid [special (id-hook QuotedIdentifierSymbol)] .
  ${unevaluated("string", "Qid -> String")}
  ${unevaluated("qid", "String ~> Qid")}
endfm
`;
