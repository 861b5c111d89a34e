// Prints in pieces, so that output of any size can be streamed.
import { spend } from "./budget.js";
import { checkHeld } from "./limits.js";
import { Namer } from "./naming.js";
import { isBlank } from "./tree/blank.js";
import { CHUNK, sizeOf } from "./tree/node.js";
import { Cursor } from "./tree/read.js";
import type { Expr, Operator, Sequence, Sym } from "./values.js";
import {
  Fraction,
  isMany,
  isNegative,
  isScalar,
  isSequence,
  join,
  Lambda,
  Name,
  Parameter,
  Text,
  treeOf,
  type Scalar,
} from "./values.js";

/** Prints an expression's own marks, and yields what goes between them. */
type Task = Generator<Expr, void, void>;

const PIECE = 16384;

export function quoteText(text: string): string {
  const escape = (character: string): string =>
    '"\\\n\r\t'.includes(character)
      ? JSON.stringify(character).slice(1, -1)
      : `\\u{${character.charCodeAt(0).toString(16)}}`;
  // eslint-disable-next-line no-control-regex -- control characters are what is escaped
  return `"${text.replace(/["\\\0-\x1f\x7f\p{Cs}]/gu, escape)}"`;
}

/** JavaScript's shortest digits, and always a point. */
function printFraction(value: number): string {
  return `${value}`.replace(/^-/, "_").replace(/^(_?\d)e/, "$1.0e");
}

export function printScalar(scalar: Scalar): string {
  return scalar instanceof Text
    ? quoteText(scalar.value)
    : scalar instanceof Fraction
      ? printFraction(scalar.value)
      : "null";
}

/** With `identities`, recursive names that are spelt alike print differently. */
export function* printInPieces(whole: Expr, bounded = false, identities = false): Generator<string, void, void> {
  const namer = new Namer();
  let text = "";

  function* atoms(parts: readonly Expr[]): Task {
    for (let i = 0; i < parts.length; i++) {
      if (i > 0) text += " ";
      yield parts[i];
    }
  }

  function* lambda(atom: Lambda): Task {
    text += `{${namer.enter(atom).join(" ")}${atom.eager ? "==" : "="}`;
    yield atom.body;
    namer.leave(atom);
    text += "}";
  }

  function* sequence(atom: Sequence): Task {
    const tree = treeOf(atom);
    if (isNegative(atom)) text += "_";
    if (isBlank(tree)) return yield sizeOf(tree);
    if (bounded) checkHeld("make a string of", sizeOf(tree));
    // Runs start short, so that the first pairs of a slow sequence show soon.
    for (let cursor = new Cursor(tree), most = 1, before = "["; cursor.next(most); most = Math.min(CHUNK, most * 2)) {
      for (let i = 0; i < cursor.count; i++, before = ";") {
        text += before;
        yield cursor.key(i);
        if (cursor.key(i) === "" || cursor.value(i) !== "") {
          text += "=";
          yield cursor.value(i);
        }
      }
    }
    text += "]";
  }

  for (const tasks = [atoms([whole])]; tasks.length > 0;) {
    spend(1);
    const { done, value: expr } = tasks.at(-1)!.next();
    if (done) tasks.pop();
    else if (typeof expr === "string") text += expr && quoteText(expr);
    else if (typeof expr !== "object") text += expr < 0 ? `_${-expr}` : expr;
    else if (isScalar(expr)) text += printScalar(expr);
    else if (isMany(expr)) tasks.push(atoms(expr));
    else if (expr instanceof Lambda) tasks.push(lambda(expr));
    else if (isSequence(expr)) tasks.push(sequence(expr));
    else if (identities && expr instanceof Name) text += `(${expr.name} ${expr.identity})`;
    else text += expr instanceof Parameter ? namer.nameOf(expr) : ((expr as Sym).name ?? (expr as Operator).spelling);
    if (text.length > (tasks.length > 0 ? PIECE : 0)) {
      yield text;
      text = "";
    }
  }
}

export function print(expr: Expr, identities = false): string {
  let text = "";
  for (const piece of printInPieces(expr, true, identities)) {
    // Converting flattens the piece, which frees the many strings that it was built from.
    Number(piece);
    text = join(text, piece) as string;
  }
  return text;
}
