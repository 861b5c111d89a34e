// Prints ESTree, and maps what is printed back to the source.
import { GenMapping, maybeAddMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { generate, GENERATOR, type Generator, type State } from "astring";
import type * as ES from "estree";
import { positionAt, type Source, type Span } from "../text/source.js";

export interface SourceMap {
  version: 3;
  file?: string;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** Says where a node came from. A variable's node is shared by all its uses, so it has no one place. */
export function placed<Node extends ES.Node>(node: Node, span: Span): Node {
  // Walkers pass over `loc`, and astring hands its `start` to the source map.
  return node.type === "Identifier" ? node : Object.assign(node, { loc: { start: span } });
}

/** astring maps only names and literals unless it is made to mark the start of every node. */
const markingGenerator = Object.fromEntries(
  Object.entries(GENERATOR).map(([type, write]) => [
    type,
    function (this: Generator, node: ES.Node, state: State): void {
      if ("isPure" in node) state.write("/* @__PURE__ */ ");
      if (node.loc) state.write("", node);
      write.call(this, node as never, state);
    },
  ]),
) as Generator;

export class Output {
  code = "";
  #lines = 0;
  readonly #map = new GenMapping();
  readonly #sourceNames = new Map<Source, string>();

  constructor(private readonly sourceName: (filename: string) => string) {}

  /** Puts a source in the map, even if no code comes from it. */
  include(source: Source): string {
    if (!this.#sourceNames.has(source)) {
      this.#sourceNames.set(source, this.sourceName(source.name));
      setSourceContent(this.#map, this.#sourceNames.get(source)!, source.text);
    }
    return this.#sourceNames.get(source)!;
  }

  /** Adds some lines, with a blank one before them. */
  add(nodes: readonly ES.Node[]): void {
    if (nodes.length > 0 && this.code) this.#write("");
    const addMapping = ({ original, generated }: { original: Span; generated: State }): void => {
      const { line, column } = positionAt(original.source, original.start);
      maybeAddMapping(this.#map, {
        source: this.include(original.source),
        original: { line, column: column - 1 },
        generated: { line: this.#lines + generated.line!, column: generated.column! },
      });
    };
    for (const node of nodes)
      this.#write(generate(node, { generator: markingGenerator, sourceMap: { addMapping } as never }));
  }

  #write(text: string): void {
    this.code += `${text}\n`;
    this.#lines += text.split("\n").length;
  }

  get map(): SourceMap {
    const { sources, sourcesContent, names, mappings } = toEncodedMap(this.#map);
    return {
      version: 3,
      sources: sources as string[],
      sourcesContent: sourcesContent as string[],
      names: [...names],
      mappings,
    };
  }
}
