// A rule gives what may stand for a step's result, now that sorts are known, or nothing.
import type { Value } from "../../ir/ir.js";
import type { Sort } from "../sorts/sort.js";
import type { Writer } from "../translate/writer.js";
import type { Step } from "../words/row.js";

export interface Known {
  readonly writer: Writer;
  /** Of the operands of a step, where it stands. */
  sortsAt(step: Step): readonly Sort[];
}

export type Rule = (known: Known, step: Step, ...sorts: Sort[]) => Value | undefined | false;
