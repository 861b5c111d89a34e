// Text as itself, and a sequence as lines: the reverse of what --input does.
import { unwrap, type Expression } from "../../../../runtime/expression.js";
import { printInPieces } from "../../../../runtime/print.js";
import { isBlank } from "../../../../runtime/tree/blank.js";
import { KEYS, sizeOf, VALUES, type Tree } from "../../../../runtime/tree/node.js";
import { itemAt } from "../../../../runtime/tree/read.js";
import { atomsOf, isNegative, isSequence, Text, treeOf, type Expr } from "../../../../runtime/values.js";
import { UserError } from "../../node/user-error.js";

/** The pairs of a sequence that is neither a number nor negative. */
function pairsOf(expr: Expr): Tree | undefined {
  return isSequence(expr) && !isNegative(expr) && !isBlank(treeOf(expr)) ? treeOf(expr) : undefined;
}

/** What `["text"]` holds. */
function wrappedText(expr: Expr): string | undefined {
  const pairs = pairsOf(expr);
  const key = pairs && sizeOf(pairs) === 1 && itemAt(pairs, VALUES, 0) === "" && itemAt(pairs, KEYS, 0);
  return typeof key === "string" ? key : undefined;
}

function whole({ value }: Text): string {
  if (value.isWellFormed()) return value;
  throw new UserError("cannot print a text with a lone surrogate as UTF-8; without --text it is escaped");
}

/** Bare text touches its neighbours, and a space parts any other two atoms. */
function* unquoted(expr: Expr): Generator<string> {
  const atoms = atomsOf(expr);
  for (const [index, atom] of atoms.entries()) {
    if (index > 0 && typeof atom !== "string" && typeof atoms[index - 1] !== "string") yield " ";
    const text = typeof atom === "string" ? atom : atom instanceof Text ? whole(atom) : wrappedText(atom);
    yield* text === undefined ? printInPieces(atom) : [text];
  }
}

export function* asText(result: Expression): Generator<string> {
  if (pairsOf(unwrap(result)!) === undefined) return yield* unquoted(unwrap(result)!);
  let before = "";
  for (const pair of result) {
    const [key, value] = [unwrap(pair.key)!, unwrap(pair.value)!];
    if (typeof key === "string") yield before + key;
    else {
      yield before;
      yield* unquoted(key);
    }
    if (value !== "") {
      yield "\t";
      yield* unquoted(value);
    }
    before = "\n";
  }
}
