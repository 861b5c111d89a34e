// Shows an expression with the operators that its next step fires.
import { FaultError } from "../../runtime/fault.js";
import { Expression } from "../../runtime/expression.js";
import { LimitError } from "../../runtime/limits.js";
import {
  atomsOf,
  isOperand,
  isSequence,
  Word,
  Lambda,
  Name,
  Operator,
  type Atom,
  type Expr,
} from "../../runtime/values.js";
import type { Piece } from "../protocol.js";
import { startOf } from "./clip.js";

const MOST_ATOMS = 200;
const ATOMS_BEFORE_FIRING = 40;
const MOST_CHARACTERS = 120;
/** Printing a lazy sequence runs code, which need not end. */
const PRINTING_MILLISECONDS = 150;

function operandsOf(atom: Atom): number | undefined {
  if (atom instanceof Operator || atom instanceof Word) return atom.operands;
  return atom instanceof Lambda ? 1 : atom instanceof Name ? 0 : undefined;
}

function rolesOf(atoms: readonly Atom[]): Piece["role"][] {
  const roles = atoms.map((): Piece["role"] => "waits");
  atoms.forEach((atom, i) => {
    const count = operandsOf(atom);
    if (
      count === undefined ||
      count > i ||
      !atoms
        .slice(i - count, i)
        .every(atom instanceof Operator && !"-+*%|&?".includes(atom.spelling) ? isSequence : isOperand)
    )
      return;
    roles.fill("operand", i - count, i);
    roles[i] = "fires";
  });
  return roles;
}

function show(atom: Atom, deadline: number): string {
  const milliseconds = Math.max(0, deadline - Date.now());
  try {
    return startOf(new Expression(atom, { milliseconds }).print(), MOST_CHARACTERS).text;
  } catch (error) {
    if (error instanceof LimitError || error instanceof FaultError) return isSequence(atom) ? "[…]" : "…";
    throw error;
  }
}

export function mark(expr: Expr): { pieces: Piece[]; firing: number } {
  const atoms = atomsOf(expr);
  const roles = rolesOf(atoms);
  const from = Math.max(0, Math.min(roles.indexOf("fires") - ATOMS_BEFORE_FIRING, atoms.length - MOST_ATOMS));
  const shown = atoms.slice(from, from + MOST_ATOMS);
  const deadline = Date.now() + PRINTING_MILLISECONDS;
  const gap = (count: number): Piece[] => (count > 0 ? [{ text: `… ${count} more …`, role: "waits" }] : []);
  return {
    pieces: [
      ...gap(from),
      ...shown.map((atom, i) => ({ text: show(atom, deadline), role: roles[from + i] })),
      ...gap(atoms.length - from - shown.length),
    ],
    firing: roles.filter((role) => role === "fires").length,
  };
}
