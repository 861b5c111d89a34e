// The forms that input can have, and how one is chosen.
import type { DeclaredType } from "../../compiler/terms/types.js";

export const FORMATS = ["json", "jsonl", "csv", "tsv", "lines", "text", "bytes"] as const;

export type Format = (typeof FORMATS)[number];

const BY_EXTENSION: Readonly<Record<string, Format>> = {
  ".json": "json",
  ".jsonl": "jsonl",
  ".ndjson": "jsonl",
  ".csv": "csv",
  ".tsv": "tsv",
  ".tab": "tsv",
};

/** For when the user does not say. */
export function formatOf(path: string, isStrict: boolean, type: DeclaredType | undefined): Format {
  if (/\.json$/i.test(path)) return "json";
  if (!isStrict) return "lines";
  if (type?.kind === "text" || type?.kind === "bytes") return type.kind;
  return BY_EXTENSION[path.slice(path.lastIndexOf(".")).toLowerCase()] ?? "lines";
}
