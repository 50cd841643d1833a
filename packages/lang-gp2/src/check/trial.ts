import type { Peak } from "../overlaps/peak.js";
import type { Contest, Proof, Steps } from "./contest.js";
import type { Prover } from "./join/prover.js";
import type { Suspect, WitnessSearch } from "./witness/search.js";

/** How many critical pairs of two rules are run before any is proved. */
const GLANCED = 24;
/** How many are proved, and the prover's fuel for a loop. Less will do once the loop can no longer be proved confluent. */
const PROVING = { pairs: 20_000, fuel: 20_000_000 };
const PROVING_IF_LOST = { pairs: 200, fuel: 2_000_000 };
/** After so many have not joined, a few more are taken for suspects without a try. */
const MOST_FAILURES = 4;
const MOST_SUSPECTS = 40;
/** How many gluings of two rules may be looked at for each critical pair that may be. */
const PAUSES_PER_PAIR = 100;
const SHOWN = 6;
/** In the units of `Meter`: the search for a witness on one pair of rules, and on all pairs of a loop. */
const WORK_FOR_A_PAIR = 1_500_000;
const WORK_FOR_A_LOOP = 4_000_000;
const WORK_FOR_CYCLES = 400_000;

/** Tries the pairs of rules of one loop: a quick run first, as that is cheapest, then a proof, then a long search for a witness. */
export class Trial {
  isRefuted = false;
  /** Whether some pair is refuted or left open, so that the loop will not be proved confluent. */
  private isLost = false;

  constructor(
    private readonly contests: readonly Contest[],
    private readonly rules: readonly number[],
    private readonly prover: Prover,
    private readonly witnesses: WitnessSearch,
    private readonly reflectRoots: boolean,
  ) {}

  *run(advance: () => void): Steps {
    const { contests, witnesses } = this;
    for (const contest of contests) {
      const isAtHand = (rule: number): boolean => this.rules.includes(rule);
      contest.proof = contest.peaks.proofs.find(({ rules }) => rules.every(isAtHand))?.proof;
      if (contest.proof === undefined)
        yield* this.glance(contest, witnesses.spent + WORK_FOR_A_LOOP / 2 / contests.length);
    }
    this.isLost = this.isRefuted;
    for (const contest of contests) {
      if (contest.proof === undefined && contest.refutation === undefined) yield* this.prove(contest);
      this.isLost ||= contest.proof === undefined;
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
        continue;
      }
      for (let i = 0; i < 2; i++) if (this.attempt(contest, peak, false) || this.witnesses.spent > until) return;
      if (++count === GLANCED) return;
    }
  }

  private *prove(contest: Contest): Steps {
    const { peaks, unjoined } = contest;
    const { prover, witnesses } = this;
    const most = (this.isLost ? PROVING_IF_LOST : PROVING).pairs;
    const until = this.isLost ? prover.spent + PROVING_IF_LOST.fuel / this.contests.length : PROVING.fuel;
    const shown: Proof["shown"][number][] = [];
    let [count, pauses, failures, stronglyClosed] = [0, 0, 0, true];
    for (const peak of peaks) {
      yield;
      const isSpent = peak !== undefined && failures === 0 && prover.spent >= until;
      if (isSpent || (peak === undefined ? ++pauses > most * PAUSES_PER_PAIR : ++count > most)) {
        contest.doubt ??= { reason: "they overlap in too many ways to try all", needsSmt: false };
        return;
      }
      if (peak === undefined) continue;
      const join =
        failures < MOST_FAILURES && prover.spent < until ? prover.join(peak, until - prover.spent) : undefined;
      if (join?.joined) {
        stronglyClosed &&= join.stronglyClosed;
        if (shown.length < SHOWN) shown.push({ peak, join });
        continue;
      }
      contest.doubt ??= join && { reason: `on ${peak.pair.toJSON().overlay}, ${join.reason}`, needsSmt: join.needsSmt };
      failures++;
      const failing = join?.failing;
      for (const each of failing?.assumptions.length ? [witnesses.narrow(peak, failing), peak] : [peak]) {
        unjoined.push(each);
        const tries = witnesses.spent > WORK_FOR_A_LOOP ? 0 : join === undefined ? 2 : 12;
        for (let i = 0; i < tries; i++) if (this.attempt(contest, each, false)) return;
      }
      if (unjoined.length >= MOST_SUSPECTS) return;
    }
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
    this.isRefuted ||= contest.refutation !== undefined;
    return contest.refutation !== undefined;
  }
}
