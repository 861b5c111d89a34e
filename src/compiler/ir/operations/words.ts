// The native twins of the library's words for text and tables. runtime/twins says what each does.
import * as b from "../../js/builders.js";
import { between } from "../types.js";
import type { Row } from "./row.js";

function orDefinition(operands: number, name: string): Row {
  return {
    operands: operands + 1,
    gives: "sequence",
    name,
    reads: "all",
    hasDefinition: true,
    js(site, ...all) {
      const values = all.map(({ js }) => js);
      const definition = values.pop()!;
      return b.logical(site.call(site.operation, ...values), "??", site.call("byDefinition", definition, ...values));
    },
  };
}

export const words = {
  decimal: { operands: 1, gives: "anything", name: "digits" },
  atomCount: { operands: 1, gives: "integer", name: "length", reads: "all", range: () => between(0, Infinity) },
  /** Nothing but an integer is a sequence. */
  parseInteger: { operands: 1, gives: "anything", name: "parsed", reads: "all", keepsNothing: true },
  split: orDefinition(2, "pieces"),
  joinWith: orDefinition(2, "text"),
  group: orDefinition(1, "groups"),
  tally: orDefinition(1, "counts"),
} satisfies Record<string, Row>;
