// The prelude is Maude text. These make its repeated parts.

/** Marks a function that has neither a hook that `reduce` knows nor equations here, so that `reduce` refuses it. */
export const UNEVALUATED = "special (id-hook Unevaluated)";

/** One declaration for each of `profiles`, which semicolons part. */
export function overloads(name: string, attributes: string, profiles: string): string {
  return profiles
    .split(";")
    .map((profile) => `op ${name} : ${profile.trim()}${attributes === "" ? "" : ` [${attributes}]`} .`)
    .join("\n  ");
}

export const unevaluated = (name: string, profiles: string, syntax = ""): string =>
  overloads(name, `${syntax} ${UNEVALUATED}`.trim(), profiles);
