import { STRICT_LIBRARY } from "../library/library.js";
import { CompileError, errorAt, warningAt, type Diagnostic } from "../text/diagnostics.js";
import { limits, refusal } from "../text/limits.js";
import type { Source, Span } from "../text/source.js";
import { runGrammar } from "./earley.js";
import { explainEnd, explainToken } from "./explain.js";
import { Feed } from "./feed.js";
import { Scanner } from "./scanner.js";
import { Fault, type Token } from "./token.js";
import type { Atom, Declaration, ModuleNode, ReferenceNode, SignatureNode, TypedMain } from "./tree.js";
import { expressionsOf, walk } from "./walk.js";

export interface ParseOptions {
  /** For messages. */
  readonly filename?: string;
  /** Reads the source as if it started with `import "std/strict";`. */
  readonly strict?: boolean;
}

/** After this many, later errors are more likely echoes than news. */
const MOST_ERRORS = 50;

function startsStrictly(source: Source): boolean {
  const scanner = new Scanner({ source, start: 0, end: source.text.length });
  const next = (): Token | undefined => {
    let token = scanner.next();
    while (token?.type === "comment" || token?.type === "shebang") token = scanner.next();
    return token;
  };
  return next()?.text === "import" && next()?.value === STRICT_LIBRARY && next()?.text === ";";
}

/** It is strict if it starts with the import, or is said to be. */
export function wholeSource(text: string, filename = "<input>", isStrict = false): Span {
  if (typeof text !== "string")
    throw new TypeError(`the source must be a string, not ${text === null ? "null" : typeof text}`);
  const source = { name: filename, text };
  return {
    source: isStrict || startsStrictly(source) ? { ...source, isStrict: true } : source,
    start: 0,
    end: text.length,
  };
}

/** The syntax tree. Throws a CompileError. */
export function parse(text: string, { filename, strict }: ParseOptions = {}): ModuleNode {
  const { tree, errors } = parseSpan(wholeSource(text, filename, strict));
  if (errors.length > 0) throw new CompileError([...errors, ...tree.warnings]);
  return tree;
}

/** Every token, comments included. What cannot be read comes as a token of the type "invalid". */
export function tokenize(text: string, isStrict = false): Token[] {
  const scanner = new Scanner(wholeSource(text, undefined, isStrict));
  const tokens: Token[] = [];
  for (let token = scanner.next(); token; token = scanner.next()) tokens.push(token);
  return tokens;
}

/** Parses a stretch of a source as a module. If there are errors, the tree holds the declarations that have none. */
export function parseSpan(span: Span): { tree: ModuleNode; errors: Diagnostic[] } {
  const { source, start, end } = span;
  const feed = new Feed(span);
  const declarations: Declaration[] = [];
  const faults: Fault[] = [];
  let main: readonly Atom[] = [];
  let signature: SignatureNode | undefined;

  if (end - start > limits.sourceSize) faults.push(new Fault({ start, end: start }, refusal("sourceSize")));
  else {
    while (!feed.isExhausted && faults.length < MOST_ERRORS) {
      const part = parsePart(feed);
      if (part instanceof Fault) faults.push(part);
      else if (Array.isArray(part)) main = part;
      else if (part.kind === "main") ({ signature, body: main } = part);
      else declarations.push(part);
    }
  }

  const place = (at: typeof errorAt, { range, message, details }: Fault): Diagnostic =>
    at({ source, start: range.start, end: range.end }, message, details);
  const references = feed.hasReferences ? referencesIn(expressionsOf({ declarations, main })) : [];
  const warnings = [...feed.slips, ...unendedImport(main)].map((slip) => place(warningAt, slip));
  return {
    tree: {
      kind: "module",
      declarations,
      main,
      ...(signature && { signature }),
      references,
      comments: feed.comments,
      warnings,
      start,
      end,
    },
    errors: faults.map((fault) => place(errorAt, fault)),
  };
}

/** The next declaration, or the main expression. */
function parsePart(feed: Feed): Declaration | TypedMain | Atom[] | Fault {
  try {
    const part = runGrammar(
      (expects) => feed.next(expects),
      () => {
        throw explainToken(feed.current!, feed);
      },
    );
    if (!part) return explainEnd(feed);
    if (feed.hasInfix) checkDepth(Array.isArray(part) ? [part] : "body" in part ? [part.body] : []);
    return part;
  } catch (fault) {
    if (!(fault instanceof Fault)) throw fault;
    feed.skipDeclaration();
    return fault;
  }
}

/** The feed has counted brackets, but infix operators nest without them. */
function checkDepth(expressions: readonly (readonly Atom[])[]): void {
  walk(expressions, (node, depth) => {
    if (depth > limits.nestingDepth) throw new Fault(node, refusal("nestingDepth"));
  });
}

function referencesIn(expressions: readonly (readonly Atom[])[]): ReferenceNode[] {
  const references: ReferenceNode[] = [];
  walk(expressions, (node) => node.kind === "reference" && references.push(node));
  return references.sort((a, b) => a.start - b.start);
}

function unendedImport([keyword, path]: readonly Atom[]): Fault[] {
  if (keyword?.kind !== "symbol" || keyword.name !== "import" || keyword.quoted || path?.kind !== "string") return [];
  const range = { start: keyword.start, end: path.end };
  return [
    new Fault(range, "this imports nothing, as no `;` ends it", { hint: "without one it is a symbol and a string" }),
  ];
}
