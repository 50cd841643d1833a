import { parseArgs } from "node:util";
import { FAMILIES, surveyCommands, type Family } from "./commands/run.js";
import { hasMaude, Maude } from "./maude.js";
import { Oracle } from "./oracle.js";
import { survey, type SurveyOptions } from "./survey.js";

const USAGE = `Compares eunify with Maude on generated problems.

  --commands L  in place of unify, a list such as match,reduce, of ${Object.keys(FAMILIES).join(", ")}; or all
  --count N     the number of problems (1000)
  --seed S      the seed of the first; each later one has the next (1)
  --show N      how many findings of each kind to shrink and print (3)
  --timeout MS  Maude's time for one problem (1000)

Exit status: 0, no disagreement is ours or unexplained; 1, one is; 2, the run could not be made.`;

function familiesOf(list: string): Family[] {
  const isFamily = (name: string): name is Family => Object.hasOwn(FAMILIES, name);
  const names = list === "all" ? Object.keys(FAMILIES) : list.split(",");
  if (names.every(isFamily)) return names;
  throw new Error(`--commands takes all, or some of ${Object.keys(FAMILIES).join(",")}`);
}

async function main(): Promise<number> {
  const text = { type: "string" } as const;
  const { values } = parseArgs({
    options: { commands: text, count: text, seed: text, show: text, timeout: text, help: { type: "boolean" } },
  });
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  const number = (name: "count" | "seed" | "show" | "timeout", absent: number, least: number): number => {
    const given = values[name] ?? String(absent);
    if (/^\d{1,15}$/.test(given) && Number(given) >= least) return Number(given);
    throw new Error(`--${name} takes a whole number, ${least} or more`);
  };
  const options = { count: number("count", 1000, 1), seed: number("seed", 1, 0), show: number("show", 3, 0) };
  const families = values.commands === undefined ? undefined : familiesOf(values.commands);
  const maude = new Maude(number("timeout", 1000, 1), families !== undefined);
  if (!hasMaude()) throw new Error("maude is not on the PATH; on Debian, apt-get install maude");
  try {
    const run: SurveyOptions = {
      ...options,
      print: (file) => console.log(file),
      progress: (done) => {
        if (process.stderr.isTTY && done % 100 === 0) process.stderr.write(`${done} of ${options.count}\r`);
      },
    };
    const { tally, failures } = await (families
      ? surveyCommands(maude, families, run)
      : survey(new Oracle(maude), run));
    const row = (total: number, line: string): void => console.log(`${String(total).padStart(7)}  ${line}`);
    row(options.count, `problems, from seed ${options.seed}`);
    for (const line of [...tally.keys()].sort()) row(tally.get(line) ?? 0, line);
    row(failures.length, "disagreements that are ours or unexplained");
    if (failures.length > 0) console.log(`Their first seeds: ${failures.slice(0, 30).join(" ")}`);
    return failures.length === 0 ? 0 : 1;
  } finally {
    maude.close();
  }
}

process.exitCode = await main().catch((error: unknown) => {
  console.error(`oracle: ${error instanceof Error ? error.message : String(error)}`);
  return 2;
});
