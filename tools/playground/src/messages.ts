import type { Place } from "@eunify/core";
import type { Status } from "eunify";
import type { Pane, State } from "./state.js";

/** From the page to the worker. */
export type Command = { readonly kind: "run"; readonly state: State } | { readonly kind: "stop" };

export interface Fault {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly pane: Pane;
  readonly place: Place | undefined;
}

/** What the answers of a problem are. */
export type Noun = "unifier" | "variant" | "normal form";

/** From the worker to the page. Only `svg` and `html` are markup. All is about the latest `problem`. */
export type Update =
  | { readonly kind: "faults"; readonly faults: readonly Fault[] }
  | {
      readonly kind: "problem";
      readonly number: number;
      readonly line: number;
      readonly excerpt: string;
      readonly noun: Noun;
    }
  | { readonly kind: "derivation"; readonly svg: string }
  | {
      readonly kind: "answers";
      /** The next ones to list. */
      readonly answers: readonly string[];
      readonly count: number;
      /** The last one found, once the list is full. */
      readonly latest: string | undefined;
      readonly status: Status | "error";
    }
  | { readonly kind: "progress"; readonly text: string }
  | { readonly kind: "report"; readonly html: string }
  | { readonly kind: "note"; readonly text: string }
  | { readonly kind: "done" };
