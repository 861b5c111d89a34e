import { element } from "../dom.js";
import type { Place } from "../protocol.js";

export type Reveal = (place: Place) => void;

/** A button that leads to a place in the draft. */
export function placeLink(place: Place, reveal: Reveal): HTMLElement {
  const { field, line, column } = place;
  const link = element(
    "button",
    "place",
    field === "args" ? `arguments:${column}` : `${field === "input" ? "input:" : ""}${line}:${column}`,
  );
  link.addEventListener("click", () => reveal(place));
  return link;
}
