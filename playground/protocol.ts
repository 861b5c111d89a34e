// What passes between the page and its workers.

import type { Step } from "../src/tools/steps/trace.js";

/** What the user has written. */
export interface Draft {
  readonly source: string;
  readonly args: string;
  /** JSON, a table or lines, which follow the arguments unless they are blank. */
  readonly input: string;
}

/** A place in the draft. */
export interface Place {
  readonly field: keyof Draft;
  readonly from: number;
  readonly to: number;
  readonly line: number;
  readonly column: number;
}

export interface Problem {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly place: Place;
}

export interface Word {
  readonly name: string;
  readonly documentation?: string;
}

/** A law that was applied, or a reason for falling back, with the first of its places that is in the draft. */
export interface Note {
  readonly text: string;
  readonly count: number;
  readonly place?: Place;
}

export type Job =
  | { readonly kind: "run"; readonly draft: Draft }
  | { readonly kind: "step"; readonly draft: Draft; readonly index: number; readonly entered: readonly number[] };

export type Reply =
  | { readonly kind: "checked"; readonly problems: readonly Problem[]; readonly words?: readonly Word[] }
  | {
      readonly kind: "compiled";
      readonly code: string;
      readonly residual: string;
      readonly laws: readonly Note[];
      readonly fallbacks: readonly Note[];
    }
  | {
      readonly kind: "result";
      readonly text: string;
      readonly form: "value" | "json" | "text" | "stuck";
      readonly isCut: boolean;
      readonly milliseconds: number;
    }
  /** The step that was reached, after a few of those before it. */
  | { readonly kind: "steps"; readonly steps: readonly Step[] }
  | { readonly kind: "failed"; readonly message: string }
  /** The last reply to every job. */
  | { readonly kind: "done" };

export type ReplyOf<Kind extends Reply["kind"]> = Extract<Reply, { kind: Kind }>;
