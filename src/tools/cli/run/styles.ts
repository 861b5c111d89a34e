import type { Expression } from "../../../../runtime/expression.js";
import { plainResult } from "../../data/result.js";
import { asJson } from "../../data/write-json.js";
import type { Job } from "./job.js";
import { asText } from "./text.js";

/** Prints a result, in pieces so that it can be streamed. */
export type Printer = (result: Expression) => Iterable<string>;

export async function printerFor({ style, signature }: Job): Promise<Printer> {
  if (style === "printed") return (result) => result.print();
  if (style === "text") return asText;
  if (style === "json") return (result) => asJson(plainResult(result, signature, "JSON"));
  const { asTable } = await import("../../data/write-table.js");
  return (result) => asTable(plainResult(result, signature, "a table"), signature?.outputs);
}
