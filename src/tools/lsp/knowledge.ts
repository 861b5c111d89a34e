// What the checker knows of the name at the cursor.
import { describeKinds, NOTHING, type Known } from "../../compiler/check/kinds.js";
import { fieldsOf, firstValueOf, subjectOf, valueAt } from "../../compiler/check/probe.js";
import type { Resolve } from "../../compiler/modules/resolve.js";
import { survey } from "../../compiler/modules/survey.js";
import { spellType } from "../../compiler/terms/types.js";
import { type Mended } from "./mend.js";

/** Nothing if it may be anything. */
export function spell({ declared, may }: Known): string | undefined {
  if (declared) return spellType(declared) + (may & NOTHING && declared.kind !== "any" ? "?" : "");
  const nouns = describeKinds(may);
  return nouns.split(" or ").length > 2 ? undefined : nouns;
}

/** A variable's value where it is read or declared. For a parameter's declaration, that of its first read. */
export function valueOf({ whole, occurrence, all }: Mended, resolve: Resolve): Known | undefined {
  if (occurrence.role !== "local") return undefined;
  const [{ local }, module] = [occurrence, survey(whole, resolve)];
  if (occurrence.start !== local.start) return valueAt(module, occurrence);
  const read = all.find((each) => each.role === "local" && each.local === local && each !== occurrence);
  return firstValueOf(module, local) ?? (read && valueAt(module, read));
}

/** What the field at the cursor is read from. */
export function recordOf({ whole, occurrence, all }: Mended, resolve: Resolve): Known | undefined {
  const module = survey(whole, resolve);
  const subject = subjectOf(module, occurrence);
  if (subject && fieldsOf(subject).size > 0) return subject;
  // Nothing is known of a variable once a part of it is assigned, but it most likely has the fields that it began with.
  const variable = all[all.indexOf(occurrence) - 1];
  const isBeside =
    variable?.role === "local" && /^(\.|::)$/.test(whole.source.text.slice(variable.end, occurrence.start).trim());
  return isBeside ? firstValueOf(module, variable.local) : undefined;
}
