// What the two ways of writing a value have in common. docs/store.md gives the syntax.
import { onHeap, type Call } from "../../../../runtime/recursion.js";
import type { Tree } from "../../../../runtime/tree/node.js";
import { Cursor } from "../../../../runtime/tree/read.js";
import type { Atom, Expr, Sequence } from "../../../../runtime/values.js";
import {
  exprOf,
  isMany,
  isScalar,
  Lambda,
  Name,
  Operator,
  Parameter,
  Sym,
  Text,
  Word,
} from "../../../../runtime/values.js";
import type { Document } from "./document.js";

/** Text, or the call that will give it. Most atoms need no call, which makes a long sequence quick to write. */
export type Written = string | Call<string>;

export abstract class ValueWriter {
  /** The earliest version of the stored form that holds all that has been written. */
  version = 1;
  protected readonly lines: string[] = [];
  readonly #names = new Map<string, Name>();
  /** Never more than the length of the finished text. */
  #written = 0;

  constructor(private readonly limit: number) {}

  protected abstract tooLong(): never;
  protected abstract sequence(sequence: Extract<Sequence, object>): Call<string>;
  protected abstract lambda(lambda: Lambda): Call<string>;

  write(expr: Expr): Document {
    const finish = (written: Written): string => (typeof written === "string" ? written : onHeap(written));
    const main = finish(this.expr(expr));
    // A body may mention more names, which the loop then reaches too.
    for (const [label, { body }] of this.#names) this.lines.push(`${label} ${finish(this.expr(exprOf(body)))}`);
    const text = [...this.lines, main].join("\n");
    return text.length > this.limit ? this.tooLong() : { kind: "value", version: this.version, text };
  }

  protected counted(text: string): string {
    return (this.#written += text.length) > this.limit ? this.tooLong() : text;
  }

  protected expr(expr: Expr): Written {
    if (typeof expr === "string") return this.counted(expr && JSON.stringify(expr));
    if (typeof expr !== "object") return this.counted(expr < 0 ? `_${-expr}` : `${expr}`);
    if (isMany(expr)) return this.atoms(expr);
    if (isScalar(expr) || expr instanceof Word) this.version = 2;
    if (isScalar(expr))
      return this.counted(expr instanceof Text ? `(#)${JSON.stringify(expr.value)}` : `(#${expr.value})`);
    if (expr instanceof Word) return this.counted(`(!${expr.name})`);
    if (expr instanceof Sym) return this.counted(expr.name);
    if (expr instanceof Operator) return this.counted(expr.spelling);
    if (expr instanceof Parameter) return this.counted(`$${expr.index}`);
    if (expr instanceof Lambda) return this.lambda(expr);
    if (!(expr instanceof Name)) return this.sequence(expr);
    const label = `(${expr.name} ${expr.identity})`;
    if (!this.#names.has(label)) this.#names.set(label, expr);
    return this.counted(label);
  }

  protected *atoms(atoms: readonly Atom[]): Call<string> {
    let text = "";
    for (const atom of atoms) {
      const written = this.expr(atom);
      text += (text && " ") + (typeof written === "string" ? written : yield written);
    }
    return text;
  }

  protected *lambdaWith(parameters: readonly string[], { eager, body }: Lambda): Call<string> {
    return `${this.counted(`{${parameters.join(" ")}${eager ? "==" : "="}`)}${yield this.atoms(body)}}`;
  }

  /** Every pair, without the brackets. */
  protected *pairs(tree: Tree): Call<string> {
    let text = "";
    for (const cursor = new Cursor(tree); cursor.next();) {
      const run: string[] = [];
      for (let i = 0; i < cursor.count; i++) {
        this.counted(";");
        let key = this.expr(cursor.key(i));
        if (typeof key !== "string") key = (yield key) as string;
        let value = this.expr(cursor.value(i));
        if (typeof value !== "string") value = (yield value) as string;
        run.push(key !== "" && value === "" ? key : `${key}=${value}`);
      }
      // Joining would copy what is nested once for each level, and adding keeps an object for each pair.
      text += (text && ";") + (run.length > 8 ? run.join(";") : run.reduce((before, pair) => `${before};${pair}`));
    }
    return text;
  }
}
