// The sites of profiled code, as plain data that another process can be given.

import type { Site } from "../../../compiler/emit/probes.js";
import { components, eachTerm, wordsIn } from "../../../compiler/terms/graph.js";
import type { Program } from "../../../compiler/terms/program.js";
import { harmless } from "../../../compiler/text/excerpt.js";
import { positionAt, type Span } from "../../../compiler/text/source.js";

export interface Place {
  /** As `file:line:column`. */
  readonly position: string;
  /** The name and the position of the definition that it is in. */
  readonly definition: string;
  readonly reason?: string;
  readonly isGuard?: boolean;
}

function positionOf({ source, start }: Span): string {
  const { line, column } = positionAt(source, start);
  return harmless(`${source.name}:${line}:${column}`);
}

export function placesOf(sites: readonly Site[], { main }: Program): Place[] {
  const owners = new Map<string, string>();
  for (const { name, span, body } of components(wordsIn(main), () => true).flatMap(({ members }) => members))
    eachTerm(body, (term) => owners.set(positionOf(term.span), `${name} (${positionOf(span)})`));
  return sites.map(({ span, reason, isGuard }) => {
    const position = positionOf(span);
    return { position, definition: owners.get(position) ?? "the main expression", reason, isGuard };
  });
}
