import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

export const BIN = fileURLToPath(new URL("../bin/eunify-maude.js", import.meta.url));
export const PROMPT = "Maude> ";
const TAMARIN_FLAGS = ["-interactive", "-no-tecla", "-no-banner", "-no-wrap", "-batch"];

/** The reply to each message. As under Tamarin, one is sent at each prompt, and nobody reads standard error. */
export async function converse(messages: readonly string[], env = {}): Promise<string[]> {
  const child = spawn(process.execPath, [BIN, ...TAMARIN_FLAGS], { env: { ...process.env, ...env }, timeout: 60_000 });
  const replies: string[] = [];
  let reply = "";
  for await (const chunk of child.stdout) {
    reply += chunk;
    if (!reply.endsWith(PROMPT)) continue;
    if (replies.push(reply.slice(0, -PROMPT.length)) > messages.length) break;
    child.stdin.write(messages[replies.length - 1]);
    reply = "";
  }
  child.kill();
  return replies.slice(1);
}

const COMMUTATIVE = /^tam(xor|mun|tplus|em)$/;
const FRESH = /[#%]\d+/g;

/** A prefix term with its commutative arguments sorted. */
function sorted(term: string): string {
  const open: string[][] = [[]];
  for (const token of term.match(/[^(), ]+\(?|\)/g)) {
    if (token.endsWith("(")) open.push([token.slice(0, -1)]);
    else if (token !== ")") open.at(-1).push(token);
    else {
      const [head, ...args] = open.pop();
      open.at(-1).push(`${head}(${(COMMUTATIVE.test(head) ? args.sort() : args).join(", ")})`);
    }
  }
  return open[0][0];
}

/**
 * What Tamarin takes from a reply. The order of solutions and of commutative arguments is left out, and a fresh variable
 * is named after the lines that it occurs in. The order of lines stays.
 */
export function essence(reply: string): string[] {
  const blocks = reply.replace(/rewrites: \d+/g, "rewrites").split(/\n\n|^\n/);
  return blocks
    .map((block) => {
      const lines = block.trim().split("\n");
      const places = (name: string) =>
        lines.map((line) => line.replaceAll("%", "#").split(`#${name.slice(1)}:`).length - 1);
      return lines
        .map((line) => line.replace(/^(\w+) \d+$/, "$1").replace(FRESH, (name) => `#${places(name).join(".")}`))
        .map((line) => line.replace(/(?<=: | --> ).+/, sorted))
        .join("\n");
    })
    .sort();
}
