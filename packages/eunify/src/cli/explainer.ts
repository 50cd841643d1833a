import { writeFileSync } from "node:fs";
import { derivationToDot, formatDerivation, type Derivation } from "../explain/derivation.js";
import { explainTask } from "../explain/explain.js";
import type { SearchOptions } from "../options.js";
import type { Task } from "../task.js";
import { usageError } from "./arguments.js";
import { causeOf } from "./descriptor.js";

/** `--explain` and `--dot`. */
export class Explainer {
  constructor(private readonly dot: string | undefined) {
    this.writeDot("w", () => "");
  }

  explain(task: Task, options: SearchOptions): Derivation {
    const derivation = explainTask(task, options);
    this.writeDot("a", () => derivationToDot(derivation));
    return derivation;
  }

  format(derivation: Derivation): string {
    return `\nDerivation of ${formatDerivation(derivation)}`;
  }

  private writeDot(flag: "w" | "a", graph: () => string): void {
    if (this.dot === undefined) return;
    try {
      writeFileSync(this.dot, graph(), { flag });
    } catch (error) {
      throw usageError(`cannot write ${this.dot}: ${causeOf(error)}`);
    }
  }
}
