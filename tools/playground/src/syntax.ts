// Colours only. The real readers, in the worker, find the errors.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { Language } from "eunify";

interface Lexicon {
  readonly comment: RegExp;
  readonly word: RegExp;
  readonly keywords: string;
  readonly variable?: RegExp;
}

const SLASHES = /^\/\/.*/;
const NAME = /^[\p{L}_][\p{L}\p{N}_']*/u;

const LEXICONS: Readonly<Record<Language, Lexicon>> = {
  eun: {
    comment: SLASHES,
    word: NAME,
    keywords:
      "sort op var eq rule unify match reduce variants if assoc comm idem unit function injective builtin owise variant group xor",
    variable: /^[\p{Lu}_]/u,
  },
  maude: {
    comment: /^(\*\*\*|---).*/,
    word: /^[\p{L}_][\p{L}\p{N}_'-]*/u,
    keywords:
      "fmod endfm mod endm is sort sorts subsort subsorts op ops var vars eq ceq rl crl protecting including " +
      "unify irredundant match variant get variants reduce red in if assoc comm id idem prec gather ctor owise",
  },
  gp2: {
    comment: SLASHES,
    word: NAME,
    keywords:
      "Main interface where and or not if then else try skip fail break edge indeg outdeg length empty " +
      "int char string atom list red green blue grey dashed any",
  },
  kore: {
    comment: SLASHES,
    word: /^\\?[A-Za-z][\w'-]*/,
    keywords: "module endmodule import sort hooked-sort symbol hooked-symbol alias where axiom claim",
    variable: /^\\/,
  },
};

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--faint)" },
  { tag: tags.keyword, color: "var(--any)" },
  { tag: tags.variableName, color: "var(--blue)" },
  { tag: tags.literal, color: "var(--green)" },
]);

export function syntaxOf(language: Language): Extension {
  const { comment, word, keywords, variable } = LEXICONS[language];
  const reserved = new Set(keywords.split(" "));
  const tokens = StreamLanguage.define({
    startState: () => ({ inComment: false }),
    token(stream, state) {
      if (state.inComment || (comment === SLASHES && stream.match("/*"))) {
        state.inComment = !stream.match(/^.*?\*\//);
        if (state.inComment) stream.skipToEnd();
        return "comment";
      }
      if (stream.match(comment)) return "comment";
      if (stream.match(/^("([^"\\]|\\.)*"?|\d+)/)) return "literal";
      if (stream.match(word))
        return reserved.has(stream.current()) ? "keyword" : variable?.test(stream.current()) ? "variableName" : null;
      stream.next();
      return null;
    },
  });
  return [tokens, syntaxHighlighting(colours)];
}
