import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Programs } from "./programs.js";
import { Repository } from "./repository.js";
import { Trial, type Difference } from "./trial.js";

export interface RealOptions {
  /** Each folder in it is one repository. */
  readonly folder: string;
  /** An empty folder for the copies. */
  readonly copies: string;
  /** The most modules to take from one repository. */
  readonly sample: number;
  /** Of the sample, only the modules whose `REPOSITORY/FILE MODULE` this matches are put to eunify. */
  readonly only?: RegExp;
  /** The values of `MAUDE_LIB` to try. */
  readonly libraries: readonly (string | undefined)[];
  readonly progress?: (title: string) => void;
}

export interface Surveyed {
  readonly repository: string;
  readonly title: string;
  readonly problems: number;
  /** For each library. The module agrees if there are none. */
  readonly differences: readonly (readonly Difference[])[];
  /** A file that repeats the problems, if there is a difference. */
  readonly file: string;
}

export interface RealSurvey {
  readonly modules: readonly Surveyed[];
  /** The number of modules that were passed over, by reason. */
  readonly unfit: ReadonlyMap<string, number>;
}

export function surveyFolder(programs: Programs, options: RealOptions): RealSurvey {
  const { folder, copies, sample, only, libraries } = options;
  const entries = readdirSync(folder, { withFileTypes: true });
  const loose = entries.some((entry) => entry.isFile() && entry.name.endsWith(".maude"));
  const names = loose ? ["."] : entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  const modules: Surveyed[] = [];
  const unfit = new Map<string, number>();
  for (const name of names.sort()) {
    const repository = new Repository(join(folder, name), join(copies, name));
    let taken = 0;
    for (const module of repository.modules()) {
      if (taken === sample) break;
      const trial = Trial.prepare(programs, repository, module);
      if (typeof trial === "string") {
        unfit.set(trial, (unfit.get(trial) ?? 0) + 1);
        continue;
      }
      const title = `${join(name, module.file)} ${module.name}`;
      const file = join(trial.setting.folder, `survey-${++taken}.maude`);
      if (only?.test(title) === false) continue;
      options.progress?.(title);
      const differences = libraries.map((library) => trial.differences(library));
      if (differences.flat().length > 0) writeFileSync(file, trial.setting.text + trial.commands());
      modules.push({ repository: name, title, problems: trial.answered.length, differences, file });
    }
  }
  return { modules, unfit };
}
