import type { RealSurvey, Surveyed } from "./survey.js";

const WIDTH = 300;

/** The share of modules that agree for each library, the causes of the rest by frequency, and each silent difference. */
export function report({ modules, unfit }: RealSurvey, libraries: readonly (string | undefined)[]): string[] {
  const repositories = new Set(modules.map(({ repository }) => repository)).size;
  const problems = modules.reduce((sum, each) => sum + each.problems, 0);
  const lines = [`${modules.length} modules of ${repositories} repositories, with ${problems} problems`];
  for (const [reason, count] of unfit) lines.push(`passed over, as the module ${reason}: ${count}`);
  for (const [i, library] of libraries.entries()) {
    const failed = modules.filter(({ differences }) => differences[i].length > 0);
    const silent = failed.filter(({ differences }) => differences[i][0].silent);
    const agreed = modules.length - failed.length;
    const share = ((100 * agreed) / modules.length).toFixed(1);
    const heading = library === undefined ? "Without MAUDE_LIB" : `With MAUDE_LIB=${library}`;
    lines.push("", `${heading}: ${agreed} agree (${share}%), ${silent.length} differ in silence`);
    const example = ({ title, file, differences }: Surveyed): string[] =>
      [title, differences[i][0].problem, differences[i][0].cause, file].map(
        (line) => `        ${line.slice(0, WIDTH)}`,
      );
    const causes = new Map<string, Surveyed[]>();
    for (const module of failed.filter((each) => !silent.includes(each))) {
      const cause = generalise(module.differences[i][0].cause);
      causes.set(cause, [...(causes.get(cause) ?? []), module]);
    }
    for (const [cause, cases] of [...causes].sort(([, a], [, b]) => b.length - a.length)) {
      lines.push(`${String(cases.length).padStart(6)}  ${cause}`, ...example(cases[0]));
    }
    for (const module of silent) lines.push("SILENT", ...example(module));
  }
  return lines;
}

/** A message without the names and numbers in it. */
function generalise(cause: string): string {
  return cause
    .replace(/(ambiguous term|unknown operator or variable|no parse).*/s, "$1")
    .replace(/(?<!\S)(?![a-z]+[,:;]?(?!\S)|Maude\b)\S+/g, "…")
    .replace(/…(?: …)+/g, "…")
    .slice(0, 140);
}
