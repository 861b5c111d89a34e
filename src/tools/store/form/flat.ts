// The canonical form: everything written out, so that it depends only on what prints.
import { LimitError } from "../../../../runtime/limits.js";
import { Namer } from "../../../../runtime/naming.js";
import type { Call } from "../../../../runtime/recursion.js";
import { isBlank } from "../../../../runtime/tree/blank.js";
import { sizeOf } from "../../../../runtime/tree/node.js";
import { isNegative, treeOf, type Expr, type Lambda, type Sequence } from "../../../../runtime/values.js";
import type { Document } from "./document.js";
import { ValueWriter } from "./value-writer.js";

/** In UTF-16 units. */
export const MAX_FLAT = 250_000;

class TooLong extends Error {}

class FlatWriter extends ValueWriter {
  readonly #namer = new Namer();

  protected tooLong(): never {
    throw new TooLong();
  }

  protected *sequence(sequence: Sequence): Call<string> {
    const [sign, tree] = [isNegative(sequence) ? "_" : "", treeOf(sequence)];
    if (isBlank(tree)) return this.counted(`${sign}${sizeOf(tree)}`);
    if (sizeOf(tree) > MAX_FLAT / 2) this.tooLong();
    return `${sign}[${yield this.pairs(tree)}]`;
  }

  protected *lambda(lambda: Lambda): Call<string> {
    const text: string = yield this.lambdaWith(this.#namer.enter(lambda), lambda);
    this.#namer.leave(lambda);
    return text;
  }
}

/** Nothing if it would be too long, or cannot be printed at all. */
export function writeFlat(expr: Expr): Document | undefined {
  try {
    return new FlatWriter(MAX_FLAT).write(expr);
  } catch (error) {
    if (error instanceof TooLong || error instanceof LimitError) return undefined;
    throw error;
  }
}
