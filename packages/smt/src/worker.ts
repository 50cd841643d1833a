// The thread that runs Z3. It answers each script on the port, and then raises the flag for which the caller waits.
import { createRequire } from "node:module";
import { workerData, type MessagePort } from "node:worker_threads";

interface Z3Module {
  _Z3_mk_config(): number;
  _Z3_mk_context(config: number): number;
  _Z3_del_context(context: number): void;
  _Z3_del_config(config: number): void;
  ccall(name: string, result: "string", types: readonly string[], args: readonly unknown[]): string;
}

const { port, flag } = workerData as { port: MessagePort; flag: Int32Array };

function reply(text: string | undefined): void {
  port.postMessage(text);
  Atomics.store(flag, 0, 1);
  Atomics.notify(flag, 0);
}

/** A context of its own makes each answer independent of the questions before it. */
function run(z3: Z3Module, script: string): string {
  const config = z3._Z3_mk_config();
  const context = z3._Z3_mk_context(config);
  // The package's own asynchronous wrapper of this function loses commands when it is called repeatedly.
  const evaluate = (text: string): string =>
    z3.ccall("Z3_eval_smtlib2_string", "string", ["number", "string"], [context, text]);
  const [question, followUp] = script.split("\n\n");
  const verdict = evaluate(question);
  const answer = verdict === "sat\n" && followUp ? verdict + evaluate(followUp) : verdict;
  z3._Z3_del_context(context);
  z3._Z3_del_config(config);
  return answer;
}

try {
  const load = createRequire(import.meta.url)("z3-solver/build/z3-built.js") as (settings: object) => Promise<Z3Module>;
  const z3 = await load({ print() {}, printErr() {} });
  port.on("message", (script: string) => {
    try {
      reply(run(z3, script));
    } catch {
      reply(undefined);
    }
  });
  reply("");
} catch {
  reply(undefined);
}
