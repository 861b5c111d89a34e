// Prints in pieces, so that output of any size can be streamed.
import { spend } from "./budget.js";
import { checkHeld, MAX_PRINTED, refuse } from "./limits.js";
import { Namer } from "./naming.js";
import { isBlank } from "./tree/blank.js";
import { sizeOf, type Tree } from "./tree/node.js";
import { CHUNK, Cursor } from "./tree/read.js";
import { atomsOf, isMany, isNegative, isSequence, Lambda, Operator, Parameter, treeOf } from "./values.js";
import type { Expr, Name, Sym } from "./values.js";

/** Yields what to print inside it, or nothing to let the text so far be taken. */
type Task = Generator<Task | undefined, void, void>;

const PIECE = 16384;
const ESCAPES: Record<string, string> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

export function quoteText(text: string): string {
  // eslint-disable-next-line no-control-regex -- control characters are what is escaped
  return `"${text.replace(/["\\\0-\x1f\x7f]/g, (c) => ESCAPES[c] ?? `\\u{${c.charCodeAt(0).toString(16)}}`)}"`;
}

class Printer {
  text = "";
  readonly #namer = new Namer();

  constructor(private readonly bounded: boolean) {}

  /** Prints at once what has nothing inside it, and otherwise gives the task that will. */
  start(expr: Expr): Task | undefined {
    if (typeof expr === "string") this.text += expr && quoteText(expr);
    else if (typeof expr !== "object") this.text += expr < 0 ? `_${-expr}` : expr;
    else if (isMany(expr)) return this.#atoms(expr);
    else if (expr instanceof Lambda) return this.#lambda(expr);
    else if (expr instanceof Operator) this.text += expr.spelling;
    else if (expr instanceof Parameter) this.text += this.#namer.nameOf(expr);
    else if (isSequence(expr)) return this.#sequence(treeOf(expr), isNegative(expr));
    else this.text += (expr as Sym | Name).name;
    return undefined;
  }

  *#atoms(expr: Expr): Task {
    const atoms = atomsOf(expr);
    for (let i = 0; i < atoms.length; i++) {
      if (i > 0) this.text += " ";
      const task = this.start(atoms[i]);
      if (task || this.text.length > PIECE) yield task;
    }
  }

  *#lambda(lambda: Lambda): Task {
    this.text += `{${this.#namer.enter(lambda).join(" ")}${lambda.eager ? "==" : "="}`;
    yield this.#atoms(lambda.body);
    this.#namer.leave(lambda);
    this.text += "}";
  }

  *#sequence(tree: Tree, negative: boolean): Task {
    if (negative) this.text += "_";
    if (isBlank(tree)) return void (this.text += sizeOf(tree));
    if (this.bounded) checkHeld("make a string of", sizeOf(tree));
    let before = "[";
    // Runs start short, so that the first pairs of a slow sequence show soon.
    for (let cursor = new Cursor(tree), most = 1; cursor.next(most); most = Math.min(CHUNK, most * 2)) {
      for (let i = 0; i < cursor.count; i++, before = ";") {
        const [key, value] = [cursor.key(i), cursor.value(i)];
        this.text += before;
        let task = this.start(key);
        if (task) yield task;
        if (key === "" || value !== "") this.text += "=";
        task = this.start(value);
        if (task || this.text.length > PIECE) yield task;
      }
    }
    this.text += "]";
  }
}

export function* printInPieces(expr: Expr, bounded = false): Generator<string, void, void> {
  const printer = new Printer(bounded);
  const waiting: Task[] = [];
  for (let task = printer.start(expr); task;) {
    spend(1);
    const { done, value: inner } = task.next();
    if (done) task = waiting.pop();
    else if (inner) [waiting[waiting.length], task] = [task, inner];
    if (printer.text.length > PIECE) {
      spend(PIECE);
      yield printer.text;
      printer.text = "";
    }
  }
  if (printer.text) yield printer.text;
}

export function print(expr: Expr): string {
  let text = "";
  for (const piece of printInPieces(expr, true)) {
    // Converting flattens the piece, which frees the many strings that it was built from.
    Number(piece);
    text += piece;
    if (text.length > MAX_PRINTED) refuse("make a string of", text.length, MAX_PRINTED, "characters");
  }
  return text;
}
