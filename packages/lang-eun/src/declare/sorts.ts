import { EunifyError, type SortDeclarations } from "@eunify/core";
import { suggestion, type Source } from "@eunify/core/language";
import { clipped, type Word } from "../parse/lexer.js";

const BUILT_IN = ["Any", "Int", "String", "Bool", "List", "Set", "Map"];
const MAX_SORTS = 4096;

/** The sorts declared so far, by name. */
export class DeclaredSorts {
  /** The sorts directly above each. */
  private readonly above = new Map(BUILT_IN.map((name) => [name, new Set<string>()]));

  constructor(private readonly source: Source) {}

  /** The name of a sort that has to be declared. */
  known({ text, offset }: Word): string {
    if (this.above.has(text)) return text;
    const advice = suggestion(text, this.above.keys()) || `; declare it first, with sort ${clipped(text)}`;
    throw this.source.error(offset, `unknown sort ${clipped(text)}${advice}`);
  }

  /** Puts each level below the next, and tells whether that changed anything. An error changes nothing. */
  declare(levels: readonly (readonly Word[])[]): boolean {
    const undo: (() => void)[] = [];
    try {
      for (const { text, offset } of levels.flat()) {
        if (this.above.has(text)) continue;
        if (this.above.size === MAX_SORTS) {
          throw new EunifyError("limit", "there are more sorts than the limit of 4,096", this.source.place(offset));
        }
        this.above.set(text, new Set());
        undo.push(() => this.above.delete(text));
      }
      for (let level = 1; level < levels.length; level++) {
        for (const upper of levels[level]) this.link(levels[level - 1], upper, undo);
      }
    } catch (error) {
      for (const step of undo) step();
      throw error;
    }
    return undo.length > 0;
  }

  /** Gives each mark also to the sorts that the order connects with its own, other than through `Any`. */
  spread<T>(marks: ReadonlyMap<string, T>): Map<string, T> {
    const neighbours = new Map([...this.above].map(([name, uppers]) => [name, [...uppers]]));
    for (const [lower, uppers] of this.above) for (const upper of uppers) neighbours.get(upper)?.push(lower);
    const all = new Map(marks);
    for (const [name, mark] of all)
      for (const next of neighbours.get(name) ?? []) if (!all.has(next)) all.set(next, mark);
    return all;
  }

  declarations(): SortDeclarations {
    const subsorts: [string, string][] = [];
    for (const [lower, uppers] of this.above) for (const upper of uppers) subsorts.push([lower, upper]);
    return { sorts: this.above.keys(), subsorts };
  }

  private link(lowers: readonly Word[], upper: Word, undo: (() => void)[]): void {
    const reached = new Set([upper.text, "Any"]);
    for (const sort of reached) for (const next of this.above.get(sort) ?? []) reached.add(next);
    for (const { text } of lowers) {
      if (reached.has(text)) {
        const cause = text === upper.text ? "itself" : `${clipped(upper.text)}, which is already below it`;
        throw this.source.error(upper.offset, `subsort cycle: ${clipped(text)} cannot be below ${cause}`);
      }
      const uppers = this.above.get(text) as Set<string>;
      if (upper.text === "Any" || uppers.has(upper.text)) continue;
      uppers.add(upper.text);
      undo.push(() => uppers.delete(upper.text));
    }
  }
}
