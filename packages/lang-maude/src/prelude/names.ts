// What is known of the prelude without reading it.

const LIBRARY_MODULES = /^(LEXICAL|META-(TERM|CONDITION|STRATEGY|MODULE|VIEW|LEVEL))$/;

const HOMES: readonly (readonly [sorts: RegExp, module: string])[] = [
  [/^Bool$/, "BOOL"],
  [/^(Zero|(Nz)?Nat)$/, "NAT"],
  [/^(Nz)?Int$/, "INT"],
  [/^(Nz|Pos)?Rat$/, "RAT"],
  [/^(Finite)?Float$/, "FLOAT"],
  [/^(String|Char)$/, "STRING"],
  [/^Qid$/, "QID"],
  [/^(Oid|Cid|Attribute(Set)?|Configuration)$/, "CONFIGURATION"],
];

/** Whether a module of Maude's prelude is one that only the user's own library can supply. */
export const isLibraryModule = (name: string): boolean => LIBRARY_MODULES.test(name);

export const notBuiltIn = (module: string): string =>
  `the prelude's module ${module} is not built in; set MAUDE_LIB to a folder with Maude's prelude.maude`;

/** The module of the prelude that declares a sort. */
export const moduleOfSort = (name: string): string | undefined => HOMES.find(([sorts]) => sorts.test(name))?.[1];

export const isBooleanWord = (word: string): boolean =>
  /^(true|false|_?(and|x?or|not|implies|==|=\/=|:::?)_?|if|if_then_else_fi)$|[:.]\[?Bool\]?$/.test(word);
