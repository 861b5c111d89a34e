// A moment as a row of text, with what is about to fire marked.
import { Expression } from "../../../runtime/expression.js";
import { FaultError } from "../../../runtime/fault.js";
import { LimitError } from "../../../runtime/limits.js";
import { atomsOf, isSequence, joinAll, type Expr, type Name } from "../../../runtime/values.js";
import { positionAt } from "../../compiler/text/source.js";
import { startOf } from "./clip.js";
import { textOf, type Folded } from "./folded.js";
import { firingIn, type Moment } from "./moves.js";

export interface Piece {
  readonly text: string;
  /** Its part in the coming step. */
  readonly role: "fires" | "operand" | "waits" | "variable";
}

export interface Row {
  readonly pieces: readonly Piece[];
  /** What comes next, or why nothing does. */
  readonly outlook: string;
  readonly isLast: boolean;
  readonly canEnter: boolean;
}

const MOST_ATOMS = 200;
const ATOMS_BEFORE_FIRING = 40;
const MOST_CHARACTERS = 120;
/** Printing a lazy sequence runs code, which need not end. */
const PRINTING_MILLISECONDS = 150;

function printer(program: Folded): (expr: Expr) => string {
  const deadline = Date.now() + PRINTING_MILLISECONDS;
  return (expr) => {
    const milliseconds = Math.max(0, deadline - Date.now());
    try {
      return startOf(new Expression(program.asWritten(expr), { milliseconds }).print(), MOST_CHARACTERS).text;
    } catch (error) {
      if (error instanceof LimitError || error instanceof FaultError) return isSequence(expr) ? "[…]" : "…";
      throw error;
    }
  };
}

function showExpression(program: Folded, expr: Expr, failure?: string): Row {
  const [atoms, { firings, isCall }, print] = [atomsOf(expr), firingIn(expr), printer(program)];
  const roles = atoms.map((): Piece["role"] => "waits");
  for (const [index, count] of firings) roles.fill("operand", index - count, index)[index] = "fires";
  const from = Math.max(0, Math.min(roles.indexOf("fires") - ATOMS_BEFORE_FIRING, atoms.length - MOST_ATOMS));
  const to = Math.min(from + MOST_ATOMS, atoms.length);
  const gap = (count: number): Piece[] => (count > 0 ? [{ text: `… ${count} more …`, role: "waits" }] : []);
  const pieces = gap(from);
  // A block is two atoms.
  for (let i = from; i < to; i++)
    if (!program.markOf(atoms[i + 1]))
      pieces.push({ text: print(program.markOf(atoms[i]) ? atoms.slice(i - 1, i + 1) : atoms[i]), role: roles[i] });

  const call = isCall && (atoms[firings[0][0]] as Name);
  const ready = `${firings.length.toLocaleString("en-US")} operator${firings.length === 1 ? "" : "s"} ready`;
  const outlook = call
    ? `${program.markOf(call) ? "a block" : call.name} is next`
    : firings.length > 0
      ? ready
      : "normal form";
  return {
    pieces: [...pieces, ...gap(atoms.length - to)],
    outlook: failure ?? outlook,
    isLast: firings.length === 0 || failure !== undefined,
    canEnter: isCall && !failure,
  };
}

export function show(program: Folded, moment: Moment): Row {
  if ("expr" in moment) return showExpression(program, moment.expr, moment.failure);
  const [{ events, index }, print] = [moment, printer(program)];
  const { mark, values, depth } = events[index];
  const rest = { isLast: false, canEnter: events[index + 1]?.depth > depth };
  if (!mark)
    return { ...showExpression(program, joinAll(values)), outlook: `run ${index + 1} of its quotation`, ...rest };
  const [line, ...more] = textOf(mark.span).split(/\r\n?|\n/);
  const variables = mark.names!.map((name, i): Piece => ({ text: `${name} = ${print(values[i])}`, role: "variable" }));
  const statement: Piece = { text: more.length > 0 ? `${line} …` : line, role: "fires" };
  return {
    pieces: [statement, ...variables],
    outlook: `line ${positionAt(mark.span.source, mark.span.start).line}`,
    ...rest,
  };
}
