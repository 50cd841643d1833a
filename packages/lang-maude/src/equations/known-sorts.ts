import { equal, TermMap, type Sort, type Term } from "@eunify/core";

const LARGEST_COMPARED = 256;

interface Known {
  readonly term: Term;
  readonly sort: Sort;
  readonly isFinal: boolean;
}

/** Comparing each level of a deep term with an earlier copy would take quadratic time. */
const isDeep = ({ op, size }: Term): boolean => size > LARGEST_COMPARED && !op.attributes.assoc;

/** The sorts that memberships have given. A deep term's final sort is found again only for the very same arguments. */
export class KnownSorts {
  private readonly shallow = new TermMap<Sort>();
  private readonly deep = new Map<number, Known>();

  get(term: Term): Sort | undefined {
    if (!isDeep(term)) return this.shallow.get(term);
    const known = this.deep.get(term.hash);
    if (known?.term.op !== term.op) return undefined;
    const isSame = known.isFinal ? term.args.every((arg, i) => arg === known.term.args[i]) : equal(term, known.term);
    return isSame ? known.sort : undefined;
  }

  set(term: Term, sort: Sort, isFinal: boolean): void {
    if (isDeep(term)) this.deep.set(term.hash, { term, sort, isFinal });
    else this.shallow.set(term, sort);
  }
}
