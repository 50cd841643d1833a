import type { Peak } from "../overlaps/peak.js";
import type { Contest, Proof, Steps } from "./contest.js";
import type { Prover } from "./join/prover.js";
import type { Suspect, WitnessSearch } from "./witness/search.js";

/** How many critical pairs of two rules are run before any is proved. */
const GLANCED = 24;
/** How many are proved, and how many if the loop is refuted already, so that only the list of witnesses is at stake. */
const MOST_PROVED = 20_000;
const MOST_PROVED_IF_REFUTED = 200;
/** After so many have not joined, a few more are taken for suspects without a try. */
const MOST_FAILURES = 4;
const MOST_SUSPECTS = 40;
/** How many gluings of two rules may be looked at for each critical pair that may be. */
const PAUSES_PER_PAIR = 100;
const SHOWN = 6;
/** In the units of `Meter`: the search for a witness on one pair of rules, and on all pairs of a loop. */
const WORK_FOR_A_PAIR = 1_500_000;
const WORK_FOR_A_LOOP = 6_000_000;
const WORK_FOR_CYCLES = 400_000;

/** Tries the pairs of rules of one loop: a quick run first, as that is cheapest, then a proof, then a long search for a witness. */
export class Trial {
  constructor(
    readonly contests: readonly Contest[],
    private readonly rules: readonly number[],
    private readonly prover: Prover,
    private readonly witnesses: WitnessSearch,
    private readonly reflectRoots: boolean,
  ) {}

  get isRefuted(): boolean {
    return this.contests.some(({ refutation }) => refutation !== undefined);
  }

  *run(advance: () => void): Steps {
    const { contests, witnesses } = this;
    for (const contest of contests) {
      const isAtHand = (rule: number): boolean => this.rules.includes(rule);
      contest.proof = contest.peaks.proofs.find(({ rules }) => rules.every(isAtHand))?.proof;
      if (contest.proof === undefined) yield* this.glance(contest, witnesses.spent + WORK_FOR_A_LOOP / contests.length);
    }
    for (const contest of contests) {
      if (contest.proof === undefined && contest.refutation === undefined) yield* this.prove(contest);
      advance();
    }
    const open = contests.filter(({ unjoined }) => unjoined.length > 0);
    for (const contest of open) {
      const work = Math.min(WORK_FOR_A_PAIR, WORK_FOR_A_LOOP / open.length) / (this.isRefuted ? 4 : 1);
      yield* this.hunt(contest, contest.unjoined, work, false);
      if (!this.reflectRoots) yield* this.hunt(contest, contest.unjoined, work / 3, true);
    }
    if (open.length > 0) this.callReserves();
  }

  /** Where all critical pairs join, a loop that need not end can still have two normal forms. */
  *tryCycles(): Steps {
    const overlapping = this.contests.filter(({ proof }) => proof !== undefined && proof.count > 0);
    for (const contest of overlapping) {
      const peaks = contest.proof?.shown.map(({ peak }) => peak) ?? [];
      if (contest.reserve === undefined) yield* this.hunt(contest, peaks, WORK_FOR_CYCLES / overlapping.length, false);
    }
    this.callReserves();
  }

  private callReserves(): void {
    if (!this.isRefuted) for (const contest of this.contests) contest.refutation = contest.reserve?.();
  }

  private *glance(contest: Contest, until: number): Steps {
    let [count, pauses] = [0, 0];
    for (const peak of contest.peaks) {
      yield;
      if (peak === undefined) {
        if (++pauses > GLANCED * PAUSES_PER_PAIR) return;
      } else if (this.attempt(contest, peak, false) || this.attempt(contest, peak, false)) return;
      else if (++count === GLANCED || this.witnesses.spent > until) return;
    }
  }

  private *prove(contest: Contest): Steps {
    const { peaks, unjoined } = contest;
    const most = this.isRefuted ? MOST_PROVED_IF_REFUTED : MOST_PROVED;
    const shown: Proof["shown"][number][] = [];
    let [count, pauses, failures, stronglyClosed] = [0, 0, 0, true];
    for (const peak of peaks) {
      yield;
      if (peak === undefined ? ++pauses > most * PAUSES_PER_PAIR : ++count > most) {
        contest.doubt ??= { reason: "they overlap in too many ways to try all", needsSmt: false };
        return;
      }
      if (peak === undefined) continue;
      const join = failures < MOST_FAILURES ? this.prover.join(peak) : undefined;
      if (join?.joined) {
        stronglyClosed &&= join.stronglyClosed;
        if (shown.length < SHOWN) shown.push({ peak, join });
        continue;
      }
      contest.doubt ??= join && { reason: `on ${peak.pair.toJSON().overlay}, ${join.reason}`, needsSmt: join.needsSmt };
      failures++;
      const failing = join?.failing;
      for (const each of failing?.assumptions.length ? [this.witnesses.narrow(peak, failing), peak] : [peak]) {
        unjoined.push(each);
        for (let i = join === undefined ? 2 : 12; i > 0; i--) if (this.attempt(contest, each, false)) return;
      }
      if (unjoined.length >= MOST_SUSPECTS) return;
    }
    if (peaks.cutOff) contest.doubt ??= { reason: "their labels have infinitely many unifiers", needsSmt: false };
    if (contest.doubt !== undefined) return;
    contest.proof = { count, shown, stronglyClosed };
    peaks.proofs.push({ rules: this.rules, proof: contest.proof });
  }

  /** The first few critical pairs get half of the tries. */
  private *hunt(contest: Contest, peaks: readonly Peak[], work: number, hiddenRoots: boolean): Steps {
    const until = this.witnesses.spent + work;
    for (let turn = 0; contest.refutation === undefined && this.witnesses.spent < until; turn++) {
      const among = turn % 2 === 0 ? Math.min(peaks.length, 2 * MOST_FAILURES) : peaks.length;
      this.attempt(contest, peaks[(turn >> 1) % among], hiddenRoots);
      yield;
    }
  }

  private attempt(contest: Contest, peak: Peak, hiddenRoots: boolean): boolean {
    const { witnesses } = this;
    const suspect: Suspect = contest.suspects.get(peak) ?? witnesses.suspect(peak, contest.positions);
    contest.suspects.set(peak, suspect);
    const found = witnesses.attempt(suspect, hiddenRoots);
    if (found?.meets) contest.reserve ??= () => witnesses.shrink(found, suspect, hiddenRoots);
    else if (found) contest.refutation = witnesses.shrink(found, suspect, hiddenRoots);
    return contest.refutation !== undefined;
  }
}
