// All that native code knows of one word.
import type { Expression } from "estree";
import type { StatementOf } from "../../ir/ir.js";
import type { Origins } from "../sorts/origins.js";
import type { Key, Sort } from "../sorts/sort.js";
import type { Held, Use } from "./use.js";

export type Step = StatementOf<"native">;

/** One use of a word, as its result's sort is being found. */
export interface Question {
  readonly step: Step;
  readonly origins: Origins;
  /** Its second operand, if that is a constant. */
  readonly key: Key | undefined;
  /** False until nothing more can be found without the answer being true. */
  asLastResort(): boolean;
  /** What some quotation gives for some values. */
  call(code: Sort, given: readonly Sort[]): Sort;
}

/** What a word does with an operand that is a list or a map. Unless its row says, it only reads it. */
export type Role =
  | "read"
  /** It looks at none of the parts. */
  | "measured"
  /** The result is one of the parts, at the key that the next operand is. */
  | "picked"
  /** The result, or whoever is given the operand, may hold it and change it. */
  | "kept"
  /** It is kept where nothing can tell when it is last used. */
  | "shared"
  /** The result may hold its parts too. */
  | "spread"
  /** It becomes the result, with another part, or none, at the key that the next operand is. */
  | "replaced"
  /** It becomes the result, with more or fewer parts. */
  | "resized";

export const isChange = (role: Role): boolean => role === "replaced" || role === "resized";

export interface Row {
  /** What to call a result that the source gives no name. */
  readonly name: string;
  /** Only what `js` can give need be in it: what native code has no way for, it bails at. */
  readonly gives: (question: Question, ...operands: Sort[]) => Sort;
  readonly js: (use: Use, ...operands: Held[]) => Expression;
  /** The last stands for any further operands too. */
  readonly roles?: readonly Role[] | ((question: Question, ...operands: Sort[]) => readonly Role[]);
  /** Whether it cannot bail. */
  readonly isTotal?: (question: Question, ...operands: Sort[]) => boolean;
  /** For a test: what its operands are, where it holds or where it does not. */
  readonly narrows?: (holds: boolean, question: Question, ...operands: Sort[]) => Sort[];
  /** A loop that has it may fill the memory. */
  readonly allocates?: boolean;
}

export const always = (): true => true;
