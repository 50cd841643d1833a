import { read, readDefinition } from "@eunify/lang-kore";

/** Each hook with its sorts, the result last. A symbol is named after its hook, as in `MAP-update`. */
const HOOKS = `
  BOOL not:Bool,Bool and:Bool,Bool,Bool or:Bool,Bool,Bool
  KEQUAL eq:K,K,Bool ne:K,K,Bool
  INT add,tdiv,emod,pow,shl,shr:Int,Int,Int powmod,bitRange,signExtendBitRange:Int,Int,Int,Int eq,ne,lt,le,gt:Int,Int,Bool
  STRING find,rfind,findChar,rfindChar:String,String,Int,Int string2base:String,Int,Int base2string:Int,Int,String
  STRING replaceFirst,replaceAll:String,String,String,String replace:String,String,String,Int,String chr:Int,String
  STRING countAllOccurrences:String,String,Int token2string:Id,String string2token:String,Id substr:String,Int,Int,String
  BYTES empty:Bytes length:Bytes,Int concat:Bytes,Bytes,Bytes reverse:Bytes,Bytes get:Bytes,Int,Int
  BYTES substr,update,padLeft,padRight:Bytes,Int,Int,Bytes replaceAt:Bytes,Int,Bytes,Bytes
  BYTES bytes2string:Bytes,String string2bytes:String,Bytes encodeBytes:String,String,Bytes decodeBytes:String,Bytes,String
  BYTES bytes2int:Bytes,Endianness,Signedness,Int int2bytes:Int,Int,Endianness,Bytes
  MAP unit:Map element:KItem,KItem,Map concat,updateAll,difference:Map,Map,Map update:Map,KItem,KItem,Map remove:Map,KItem,Map
  MAP removeAll:Map,Set,Map keys:Map,Set keys_list,values:Map,List in_keys:KItem,Map,Bool inclusion:Map,Map,Bool
  MAP lookup:Map,KItem,KItem lookupOrDefault:Map,KItem,KItem,KItem size:Map,Int choice:Map,KItem
  SET unit:Set element:KItem,Set concat,union,difference,intersection:Set,Set,Set in:KItem,Set,Bool inclusion:Set,Set,Bool
  SET size:Set,Int choice:Set,KItem list2set:List,Set set2list:Set,List
  LIST unit:List element:KItem,List concat:List,List,List push:KItem,List,List get:List,Int,KItem update:List,Int,KItem,List
  LIST updateAll:List,Int,List,List make:Int,KItem,List fill:List,Int,Int,KItem,List range:List,Int,Int,List
  LIST in:KItem,List,Bool size:List,Int`;
const FORMATS = {
  "MAP-unit": ".Map",
  "SET-unit": ".Set",
  "LIST-unit": ".List",
  "MAP-element": "%1 |-> %2",
  "SET-element": "SetItem(%1)",
  "LIST-element": "ListItem(%1)",
};
const hooked = HOOKS.trim()
  .split("\n")
  .flatMap((line) => {
    const [family, ...groups] = line.trim().split(" ");
    return groups.flatMap((group) => {
      const [names, sorts] = group.split(":").map((list) => list.split(","));
      return names.map((name) => {
        const symbol = `${family}-${name.replace("_", "-")}`;
        const format = symbol in FORMATS ? `, format{}("${FORMATS[symbol]}")` : "";
        return [symbol, sorts, `function{}(), hook{}("${family}.${name}")${format}`];
      });
    });
  });

const SORTS = `
  hooked-sort SortBool{} [hook{}("BOOL.Bool"), hasDomainValues{}()]
  hooked-sort SortInt{} [hook{}("INT.Int"), hasDomainValues{}()]
  hooked-sort SortFloat{} [hook{}("FLOAT.Float"), hasDomainValues{}()]
  hooked-sort SortString{} [hook{}("STRING.String"), hasDomainValues{}()]
  hooked-sort SortBytes{} [hook{}("BYTES.Bytes"), hasDomainValues{}()]
  hooked-sort SortMap{} [hook{}("MAP.Map")]
  hooked-sort SortSet{} [hook{}("SET.Set")]
  hooked-sort SortList{} [hook{}("LIST.List")]
  sort SortId{} [hasDomainValues{}()]
  ${["K", "KItem", "T", "Top", "Endianness", "Signedness"].map((name) => `sort Sort${name}{} []`).join("\n")}
  symbol inj{From, To}(From) : To [sortInjection{}()]`;
const CONSTRUCTORS = `dotk:K kseq:KItem,K,K a:T b:T c:T pair:KItem,KItem,T k:K,Top
  LblbigEndianBytes:Endianness LbllittleEndianBytes:Endianness LblsignedBytes:Signedness LblunsignedBytes:Signedness`;
const ALIASES = {
  BE: "LblbigEndianBytes",
  LE: "LbllittleEndianBytes",
  Signed: "LblsignedBytes",
  Unsigned: "LblunsignedBytes",
};

/**
 * A definition with K's hooks, over which patterns are written in short, without sorts and injections: `MAP-size({1: a, M})`,
 * `[1, L...]`, `#{X}`, `b"bytes"`, `Float'1.0'`. A variable has the sort of its place, unless it says `X:Int`.
 * Each of `symbols` is `name:Sort,…,Sort attributes`.
 */
export function prelude(symbols = [], sentences = "") {
  const declared = [
    ...hooked,
    ...[...CONSTRUCTORS.split(/\s+/), ...symbols].map((line) => {
      const [, name, sorts, attributes] = /^([^:]+):(\S+) ?(.*)$/.exec(line);
      return [name, sorts.split(","), attributes || "constructor{}()"];
    }),
  ];
  const profiles = new Map(declared.map(([name, sorts]) => [name, sorts]));
  const spell = (sort) => `Sort${sort}{}`;

  /** The KORE of a short pattern, at a place of the given sort; and its own sort. */
  function translate(text, wanted) {
    const tokens = text.match(/b?"(\\.|[^"\\])*"|\w+'[^']*'|#\{|\.\.\.|[A-Z]\w*:[A-Z]\w*|[\w'-]+|\S/g);
    const sorts = new Map();
    const accept = (token) => tokens[0] === token && tokens.shift();
    const collection = (family, sort, close) => {
      const parts = [];
      while (!accept(close)) {
        if (accept("...")) parts.push(term(sort)[0]);
        else parts.push(`${family}-element{}(${term("KItem")[0]}${accept(":") ? `, ${term("KItem")[0]}` : ""})`);
        accept(",");
      }
      return [parts.reduce((all, part) => `${family}-concat{}(${all}, ${part})`, `${family}-unit{}()`), sort];
    };
    const value = (sort, quoted) => [`\\dv{${spell(sort)}}(${quoted})`, sort];
    function bare(sort) {
      const token = tokens.shift();
      if (token === "[") return collection("LIST", "List", "]");
      if (token === "{") return collection("MAP", "Map", "}");
      if (token === "#{") return collection("SET", "Set", "}");
      if (/^-?\d+$/.test(token)) return value("Int", `"${token}"`);
      if (/^(true|false)$/.test(token)) return value("Bool", `"${token}"`);
      if (token.endsWith('"')) return value(token[0] === "b" ? "Bytes" : "String", token.replace(/^b/, ""));
      if (/^\w+'[^']*'$/.test(token) && !profiles.has(token))
        return value(token.split("'")[0], `"${token.split("'")[1]}"`);
      const symbol = ALIASES[token] ?? token;
      if (!profiles.has(symbol)) {
        const [name, stated] = token.split(":");
        sorts.set(name, stated ?? sorts.get(name) ?? sort);
        return [`${name}:${spell(sorts.get(name))}`, sorts.get(name)];
      }
      const profile = profiles.get(symbol);
      const args = profile.slice(0, -1).map((each) => (tokens.shift(), term(each)[0]));
      if (args.length > 0) tokens.shift();
      return [`${symbol}{}(${args.join(", ")})`, profile.at(-1)];
    }
    function term(sort) {
      const [kore, own] = bare(sort);
      const inject = (to) => (own === to ? kore : `inj{${spell(own)}, ${spell(to)}}(${kore})`);
      if (sort === "K" && own !== "K") return [`kseq{}(${inject("KItem")}, dotk{}())`, sort];
      return [inject(sort ?? own), sort ?? own];
    }
    return term(wanted);
  }

  const condition = (text, sort) =>
    text === undefined
      ? `\\top{${sort}}()`
      : `\\equals{SortBool{}, ${sort}}(${translate(text, "Bool")[0]}, \\dv{SortBool{}}("true"))`;

  /** `LEFT => RIGHT requires CONDITION [attributes]`: a rule if LEFT is of sort Top, and otherwise an equation. */
  function axiom(line) {
    const [, before, after, requires, attributes = ""] =
      /^(.*?) => (.*?)(?: requires (.*?))?(?: \[([\w-]+\{\}.*)\])?$/.exec(line);
    const [left, sort] = translate(before);
    const [right] = translate(after, sort);
    if (sort === "Top") {
      return `axiom{} \\rewrites{SortTop{}}(\\and{SortTop{}}(${left}, ${condition(requires, "SortTop{}")}), ${right}) [${attributes}]`;
    }
    return `axiom{R} \\implies{R}(${condition(requires, "R")}, \\equals{${spell(sort)}, R}(${left}, ${right})) [${attributes}]`;
  }

  const declarations = declared.map(
    ([name, sorts, attributes]) =>
      `symbol ${name}{}(${sorts.slice(0, -1).map(spell).join(", ")}) : ${spell(sorts.at(-1))} [${attributes}]`,
  );
  const define = (...axioms) =>
    readDefinition(
      `[]\nmodule M${SORTS}\n${[...declarations, sentences, ...axioms.map(axiom)].join("\n")}\nendmodule []`,
    );
  /** `LEFT = RIGHT` in KORE. The right side has the sort of the left. */
  function problem(text) {
    const [before, after] = text.split(" = ");
    const [left, sort] = translate(before);
    return `${left} = ${translate(after, sort)[0]}`;
  }
  return { define, problem, errorOf: (text) => [...read(problem(text), define())][0].error?.message };
}
