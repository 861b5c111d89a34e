import { randomBytes } from "node:crypto";
import { within } from "../../../runtime/budget.js";
import { Expression, unwrap } from "../../../runtime/expression.js";
import type { ResolvedTerms } from "../../compiler/modules/resolve.js";

const NAME = "()";
/** No program will use this symbol by chance. */
const STAND_IN = `slot_${randomBytes(8).toString("hex")}`;

export class Slot {
  #written?: ResolvedTerms;

  constructor(readonly value = new Expression("")) {}

  /** A symbol for `bindings` to replace, which costs nothing however large the value is. */
  get standIn(): ResolvedTerms {
    const span = { source: { name: NAME, text: "" }, start: 0, end: 0 };
    return { filename: NAME, terms: [{ kind: "symbol", name: STAND_IN, span }] };
  }

  get bindings(): Record<string, Expression> {
    return { [STAND_IN]: this.value };
  }

  /** The value written out, for code that must keep it after the slot has changed. */
  async written(): Promise<ResolvedTerms> {
    const { writeStructured } = await import("../store/form/structured.js");
    const { readValue } = await import("../store/form/value-reader.js");
    const write = (): string => writeStructured(unwrap(this.value)!).text;
    return (this.#written ??= { filename: NAME, terms: readValue(within(undefined, write), NAME) });
  }
}
