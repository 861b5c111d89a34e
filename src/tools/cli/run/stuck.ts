// There are no run-time errors, so this is the only account that a user gets of what went wrong.
import { Budget, within } from "../../../../runtime/budget.js";
import { callable } from "../../../../runtime/callable.js";
import { Expression, unwrap } from "../../../../runtime/expression.js";
import type { Place } from "../../../../runtime/fault.js";
import { LimitError } from "../../../../runtime/limits.js";
import { KEYS, VALUES } from "../../../../runtime/tree/node.js";
import { itemAt } from "../../../../runtime/tree/read.js";
import { skip } from "../../../../runtime/tree/slice.js";
import {
  atomsOf,
  isMany,
  isSequence,
  Lambda,
  Operator,
  Sym,
  treeOf,
  Word,
  type Atom,
  type Expr,
} from "../../../../runtime/values.js";
import { unpack, type Packed } from "../../../compiler/terms/interpret.js";
import { quote } from "../../../compiler/text/diagnostics.js";

/** No more than the start of the printed form, however long that is. */
export function startOf(expression: Expression, length: number): string {
  let text = "";
  for (const piece of expression.print()) {
    text += piece;
    if (text.length > length) return `${text.slice(0, length).toWellFormed()}…`;
  }
  return text;
}

const shown = (atom: Atom): string => startOf(new Expression(atom), 40);

function inTheWay(atom: Atom): string {
  if (typeof atom === "string") return `${shown(atom)} is bare text; as an operand it is written [${shown(atom)}]`;
  if (!(atom instanceof Sym)) return `${shown(atom)} is not a sequence`;
  if (atom.name === "undefined") return outsideItsDomain(atom);
  return `\`${shown(atom)}\` is a symbol, which nothing has defined or bound`;
}

const positionOf = ({ file, line, column }: Place): string => `${file}:${line}:${column}`;

function outsideItsDomain({ place }: Sym): string {
  if (!place) return "`undefined` is a symbol, which a library word gives outside its domain";
  return `${positionOf(place)}: ${quote(place.written)} was given something outside its domain, and gave \`undefined\``;
}

/** Explains the leftmost stuck operator or lambda, since those after it are usually waiting for it. */
export function whyStuck(atoms: readonly Atom[]): string | undefined {
  const index = atoms.findIndex((atom) => atom instanceof Operator || atom instanceof Lambda || atom instanceof Word);
  if (index < 0) return undefined;
  const stuck = atoms[index] as Operator | Lambda | Word;
  const needed = stuck instanceof Lambda ? stuck.parameters.length : stuck.operands;
  const obstacle = atoms.slice(Math.max(0, index - needed), index).findLast((atom) => !isSequence(atom));
  const own = stuck instanceof Lambda ? `the lambda ${shown(stuck)}` : quote(shown(stuck));
  const word = stuck.place?.written;
  const isInWord =
    word !== undefined && !(stuck instanceof Word) && !word.startsWith(stuck instanceof Lambda ? "{" : stuck.spelling);
  const cause =
    obstacle !== undefined
      ? inTheWay(obstacle)
      : `has ${isInWord ? "too few" : index || "none"}; is an argument missing?`;
  const need = isInWord
    ? `${quote(word)} needs its operands`
    : `${own} needs ${needed} operand${needed > 1 ? "s" : ""}`;
  const where = stuck.place ? `\n  at ${positionOf(stuck.place)}` : "";
  return `the result is stuck: ${need}, but ${cause}${where}`;
}

/** How many values inside a result are looked through. */
const MOST_SEARCHED = 5_000_000;

/** The first `undefined` that a word of the library gave, at any depth. */
function undefinedIn(result: Expr): Sym | undefined {
  const pending = [result];
  for (let searched = 0, expr; searched < MOST_SEARCHED && (expr = pending.pop()) !== undefined; searched++) {
    if (expr instanceof Sym && expr.place) return expr;
    if (isMany(expr)) for (let i = expr.length; i-- > 0;) pending.push(expr[i]);
    else if (typeof expr === "object" && isSequence(expr)) {
      const tree = treeOf(expr);
      pending.push(skip(tree, 1), itemAt(tree, VALUES, 0), itemAt(tree, KEYS, 0));
    }
  }
  return undefined;
}

/** The second run is the rewriter's, which may be far slower than the first. */
const RERUN_MILLISECONDS = 5000;

/** For a result that is stuck or holds `undefined`. Atoms carry no places, so the program is run again with them. */
export function whatWentWrong(
  result: Expression,
  mayHoldUndefined: boolean,
  placed: Packed,
  args: readonly Expression[],
): string | undefined {
  if (!result.isStuck && !mayHoldUndefined) return undefined;
  const unplaced = whyStuck(atomsOf(unwrap(result)!));
  try {
    return within(new Budget({ milliseconds: RERUN_MILLISECONDS }), () => {
      const again = unwrap(callable(...unpack(placed))(...args))!;
      const [reason, misuse] = [whyStuck(atomsOf(again)), mayHoldUndefined && undefinedIn(again)];
      if (!misuse) return reason;
      return `${reason ? "the result is stuck" : "the result holds `undefined`"}:\n  ${outsideItsDomain(misuse)}`;
    });
  } catch (error) {
    if (error instanceof LimitError) return unplaced;
    throw error;
  }
}
