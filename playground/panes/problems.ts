import { byId, element } from "../dom.js";
import type { Problem } from "../protocol.js";
import { placeLink, type Reveal } from "./places.js";

const MOST_LISTED = 50;

export function showProblems(problems: readonly Problem[], reveal: Reveal): void {
  const items = problems
    .slice(0, MOST_LISTED)
    .map(({ severity, message, place }) =>
      element("li", severity, placeLink(place, reveal), " ", element("b", "", `${severity}:`), ` ${message}`),
    );
  byId("problems").replaceChildren(...items);
  for (const field of ["args", "input"])
    byId(field).setAttribute(
      "aria-invalid",
      String(problems.some(({ severity, place }) => severity === "error" && place.field === field)),
    );
}
