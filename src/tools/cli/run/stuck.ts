// There are no run-time errors, so this is the only account that a user gets of what went wrong.
import { Expression, unwrap } from "../../../../runtime/expression.js";
import { atomsOf, isSequence, Lambda, Operator, Sym, type Atom } from "../../../../runtime/values.js";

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
  if (atom.name === "undefined") return "`undefined` is a symbol, which a library word gives outside its domain";
  return `\`${shown(atom)}\` is a symbol, which nothing has defined or bound`;
}

/** Explains the leftmost stuck operator or lambda, since those after it are usually waiting for it. */
export function whyStuck(result: Expression): string | undefined {
  const atoms = atomsOf(unwrap(result)!);
  const index = atoms.findIndex((atom) => atom instanceof Operator || atom instanceof Lambda);
  if (index < 0) return undefined;
  const stuck = atoms[index] as Operator | Lambda;
  const [name, needed] =
    stuck instanceof Operator
      ? [stuck.spelling === "`" ? "'`'" : `\`${stuck.spelling}\``, stuck.operands]
      : [`the lambda ${shown(stuck)}`, stuck.parameters.length];
  const left = atoms.slice(Math.max(0, index - needed), index);
  const obstacle = left.findLast((atom) => !isSequence(atom));
  const cause = obstacle === undefined ? `has ${left.length || "none"}; is an argument missing?` : inTheWay(obstacle);
  return `the result is stuck: ${name} needs ${needed} operand${needed > 1 ? "s" : ""}, but ${cause}`;
}
