// The form of a large value: lazy sequences as recipes, and each long part once, on a line of its own.
import type { Call } from "../../../../runtime/recursion.js";
import { Lazy } from "../../../../runtime/tree/lazy.js";
import { Concat, sizeOf, type Node, type Tree } from "../../../../runtime/tree/node.js";
import { StandIn } from "../../../../runtime/tree/stand-in.js";
import { Negative, reachOf, type Expr, type Lambda } from "../../../../runtime/values.js";
import { keyOf, type Key } from "../store.js";
import { MAX_STORED, refuseSize, type Document } from "./document.js";
import { recipeOf, type Recipe } from "./recipes.js";
import { sharedTrees } from "./sharing.js";
import { ValueWriter, type Written } from "./value-writer.js";

/** Characters in the longest part that is written where it stands. */
const MAX_INLINE = 256;
/** A blank or shared run of more pairs than this is not written out among its neighbours. */
const SHORT_RUN = 64;
const LABEL_DIGITS = 12;

class StructuredWriter extends ValueWriter {
  readonly #labels = new Map<Expr, string>();
  readonly #labelled = new Map<string, Key>();

  constructor(private readonly shared: ReadonlySet<Tree>) {
    super(MAX_STORED);
  }

  protected tooLong(): never {
    return refuseSize();
  }

  protected override expr(expr: Expr): Written {
    const label = typeof expr === "number" ? undefined : this.#labels.get(expr);
    if (label) return this.counted(label);
    const written = super.expr(expr);
    return typeof written === "string" ? this.#placed(expr, written) : this.#placedLater(expr, written);
  }

  *#placedLater(expr: Expr, call: Call<string>): Call<string> {
    return this.#placed(expr, yield call);
  }

  /** A label comes from the content, since numbering the parts would let one insertion change every later chunk. */
  #placed(expr: Expr, text: string): string {
    if (text.length <= MAX_INLINE || reachOf(expr) > 0) return text;
    const key = keyOf(new TextEncoder().encode(text));
    const short = `(${key.slice(0, LABEL_DIGITS)})`;
    const label = (this.#labelled.get(short) ?? key) === key ? short : `(${key})`;
    if (!this.#labelled.has(label)) this.lines.push(`${label} ${text}`);
    this.#labelled.set(label, key);
    this.#labels.set(expr, label);
    return label;
  }

  protected lambda(lambda: Lambda): Call<string> {
    return this.lambdaWith(lambda.parameters, lambda);
  }

  protected *sequence(sequence: Node | Negative): Call<string> {
    if (sequence instanceof Negative) {
      const text: string = yield this.atoms([sequence.tree]);
      return text.startsWith("[") ? `_${text}` : `(=${text} -)`;
    }
    if (sequence instanceof StandIn) return yield this.atoms([sequence.plain]);
    const recipe = recipeOf(sequence);
    return yield recipe ? this.#recipe(recipe) : this.#sum(sequence);
  }

  *#recipe(recipe: Recipe): Call<string> {
    const words: string[] = [];
    for (const step of recipe) words.push(typeof step === "string" ? step : yield this.atoms([step]));
    return `(=${words.join(" ")})`;
  }

  /** Neighbouring strict pieces make one literal, however the tree happens to be balanced. */
  *#sum(whole: Node): Call<string> {
    const operands: string[] = [];
    let literal = "";
    const endLiteral = (): void => {
      if (literal) operands.push(`[${literal}]`);
      literal = "";
    };
    for (let pending: Tree[] = [whole], piece; (piece = pending.pop()) !== undefined;) {
      if (piece instanceof StandIn) pending.push(piece.plain);
      else if (piece !== whole && this.#standsApart(piece)) {
        endLiteral();
        operands.push(yield this.atoms([piece]));
      } else if (piece instanceof Concat) pending.push(piece.right, piece.left);
      else literal += (literal && ";") + (yield this.pairs(piece));
    }
    endLiteral();
    return operands.length === 1 ? operands[0] : `(=${operands[0]} ${operands.slice(1).join(" + ")} +)`;
  }

  #standsApart(piece: Tree): boolean {
    return (
      piece instanceof Lazy || (sizeOf(piece) > SHORT_RUN && (typeof piece !== "object" || this.shared.has(piece)))
    );
  }
}

export function writeStructured(expr: Expr): Document {
  return new StructuredWriter(sharedTrees(expr)).write(expr);
}
