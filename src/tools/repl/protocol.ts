// What the REPL and its evaluating process say to each other.
import type { Span } from "../../compiler/text/source.js";

export interface Settings {
  readonly store: string | undefined;
  readonly color: boolean;
  readonly strict?: boolean;
  /** Characters in the longest result that is shown whole. */
  readonly longest: number;
}

/** Something that changed the sitting. Doing these again, in order, restores it in a new process. */
export type Change =
  | { readonly kind: "declare" | "slot"; readonly span: Span }
  | { readonly kind: "trace"; readonly isOn: boolean }
  | { readonly kind: "save" };

export interface Start extends Settings {
  readonly changes: readonly Change[];
}

export interface Entry {
  readonly text: string;
  /** No more lines will come, so whatever is still open is an error. */
  readonly isLast: boolean;
}

/** An entry is "unclosed" inside a bracket, a string or a comment, and "unended" if it lacks only a definition's `;`. */
export type Outcome = "done" | "failed" | "stopped" | "unclosed" | "unended" | "exit";

export type Report =
  /** The evaluation waits for "written", so a trace cannot outrun its reader. */
  | { readonly kind: "result"; readonly text: string }
  | { readonly kind: "remark"; readonly text: string }
  | { readonly kind: "error"; readonly text: string }
  | { readonly kind: "change"; readonly change: Change }
  | { readonly kind: "names"; readonly names: readonly string[] }
  | { readonly kind: "outcome"; readonly outcome: Outcome };

export type Request = Entry | "written";
