import type { Expression } from "../../../../runtime/expression.js";
import type { Style } from "./job.js";
import { asJson } from "./json.js";
import { asText } from "./text.js";

/** The ways to print a result, each in pieces so that it can be streamed. */
export const styles: Record<Style, (result: Expression) => Iterable<string>> = {
  printed: (result) => result.print(),
  json: asJson,
  text: asText,
};
