import { unwrap, type Expression } from "../../../runtime/expression.js";
import { isInteger } from "../../../runtime/integer.js";
import { atomsOf } from "../../../runtime/values.js";

/** Characters shown of a result that is cut short. */
const SHOWN = 400;
/** A size may itself be too long to show. */
const MAX_DIGITS = 100;

function counted(count: number | bigint, unit: string): string {
  const digits = String(count);
  const amount = digits.length > MAX_DIGITS ? `about ${digits[0]}.${digits[1]}e${digits.length - 1}` : digits;
  return `${amount} ${unit}${count === 1 ? "" : "s"}`;
}

function sizeOf(result: Expression): string {
  const expr = unwrap(result)!;
  if (isInteger(expr)) return counted(String(result.size).length, "digit");
  if (result.isSequence) return counted(result.size, "pair");
  let atoms = 0;
  for (const atom of atomsOf(expr)) atoms += typeof atom === "string" ? codePointsIn(atom) : 1;
  return counted(atoms, typeof expr === "string" ? "character" : "atom");
}

function codePointsIn(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i += text.codePointAt(i)! > 0xffff ? 2 : 1) count++;
  return count;
}

/** The printed form, or its start and its size. */
export function show(result: Expression, longest: number): string {
  let text = "";
  for (const piece of result.print()) {
    text += piece;
    if (text.length > longest) return `${text.slice(0, SHOWN).replace(/\p{Cs}$/u, "")}… (${sizeOf(result)})`;
  }
  return text;
}
