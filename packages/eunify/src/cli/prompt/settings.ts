/** Maude's settings that make no difference while they have these values. */
const FIXED = new Set([
  ..."trace break profile verbose".split(" ").map((name) => `${name} off`),
  ..."breakdown gc resources".split(" ").map((name) => `show ${name} off`),
  ..."attribute color conceal format graph".split(" ").map((name) => `print ${name} off`),
  ..."mixfix flat number rat".split(" ").map((name) => `print ${name} on`),
  "print with parentheses off",
  "show loop stats off",
  "show loop timing off",
]);

/** What `set show` has asked for. */
export class Settings {
  readonly show = { command: true, timing: false, stats: true, advisories: true };

  get isTimed(): boolean {
    return this.show.timing && this.show.stats;
  }

  /** Obeys a command that the reader has no use for, or gives false. */
  obey([verb, ...words]: readonly string[]): boolean {
    if (verb !== "set") return false;
    const [group, name, value] = words;
    const isShow = words.length === 3 && group === "show" && Object.hasOwn(this.show, name) && /^(on|off)$/.test(value);
    if (isShow) this.show[name as keyof Settings["show"]] = value === "on";
    return isShow || FIXED.has(words.join(" "));
  }
}
