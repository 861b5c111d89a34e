// Values as a message shows them: short, and with no lazy element computed.

import { fault, FaultError, listed, Refusal, refused, type Place } from "./fault.js";
import { absolute, type Integer } from "./integer.js";
import { print, quoteText } from "./print.js";
import { KEYS, Node, RUNS_CODE, VALUES } from "./tree/node.js";
import { itemAt } from "./tree/read.js";
import { isMany, Lambda, Name, Negative, Operator, Text, Word, type Atom, type Expr, type Operand } from "./values.js";

/** About how many characters are shown of one value. */
const ROOM = 80;

export function preview(expr: Expr, room = ROOM): string {
  if (room <= 0) return "…";
  if (typeof expr === "string" || expr instanceof Text) {
    const text = typeof expr === "string" ? expr : expr.value;
    return text.length > room ? `${quoteText([...text.slice(0, room + 1)].slice(0, -1).join(""))}…` : quoteText(text);
  }
  if (typeof expr === "bigint" && !(absolute(expr) < 1e80))
    return `a number of about ${Math.round(expr.toString(16).length * Math.log10(16))} digits`;
  if (isMany(expr)) return several(expr.length, (i, left) => preview(expr[i], left), " ", room);
  if (expr instanceof Lambda) return `{${expr.parameters.join(" ")}=…}`;
  if (expr instanceof Negative) return `_${preview(expr.tree, room)}`;
  if (!(expr instanceof Node)) return print(expr);
  if (expr.flags & RUNS_CODE) return `a lazy list of ${preview(expr.size)}`;
  const pair = (i: number, left: number): string => {
    const [key, value] = [itemAt(expr, KEYS, i), itemAt(expr, VALUES, i)];
    const shown = key === "" ? "" : preview(key, left);
    return key !== "" && value === "" ? shown : `${shown}=${value === "" ? "" : preview(value, left - shown.length)}`;
  };
  return `[${several(expr.size, pair, ";", room - 4)}]`;
}

function several(count: Integer, show: (index: number, room: number) => string, between: string, room: number): string {
  let text = "";
  for (let i = 0; i < count; i++) {
    text += i > 0 ? between : "";
    if (text.length >= room) return `${text}…`;
    text += show(i, room - text.length);
  }
  return text;
}

/** What to throw in place of what a word threw. */
export function explained(thrown: unknown, at: Place, operands: readonly Expr[]): unknown {
  return thrown instanceof Refusal
    ? refused(
        thrown,
        at,
        operands.map((operand) => preview(operand)),
      )
    : thrown;
}

/** The fault for an atom that cannot run on what is before it. `outer` is for one that has no place of its own. */
export function stuck(atom: Operator | Lambda | Name, before: readonly Atom[], outer: Place): FaultError {
  const count = atom instanceof Lambda ? atom.parameters.length : (atom as Operator).operands;
  const given = before.slice(-count).map((operand) => preview(operand));
  const reason =
    given.length < count
      ? `needs ${count} value${count > 1 ? "s" : ""}, but was given ${given.length > 0 ? "only " : ""}${listed(given)}`
      : `cannot take ${listed(given)}`;
  const own = (atom as Operator).place;
  const isItself =
    own && (atom instanceof Word || own.written.startsWith(atom instanceof Operator ? atom.spelling : "{"));
  return fault(own ?? outer, isItself ? reason : `got stuck: \`${preview(atom)}\` ${reason}`);
}

/** The fault for a quotation that should have given one value. */
export function notOneValue(at: Place, results: readonly Atom[], given: readonly Operand[] = []): FaultError {
  const subject = given.length > 0 ? `for ${listed(given.map((operand) => preview(operand)))} ` : "";
  return fault(
    at,
    `needs one value from its quotation, but ${subject}that gave ${results.length > 0 ? preview(results) : "nothing"}`,
  );
}
