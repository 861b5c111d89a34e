// What is around a place in a text. It goes by tokens, so that it works while the text does not parse.
import type { Definition } from "../../compiler/terms/program.js";
import type { Import } from "../../compiler/modules/module.js";
import type { Names } from "../../compiler/modules/names.js";
import { tokenize } from "../../compiler/syntax/parse.js";
import { endsOperand, type Token } from "../../compiler/syntax/token.js";
import { touches, type Range } from "../../compiler/syntax/tree.js";

export interface Cursor {
  /** The token at the place; a name that ends there counts. */
  readonly token?: Token;
  /** The tokens before it, less comments. */
  readonly before: readonly Token[];
  readonly parameters: ReadonlyMap<string, Token>;
}

export type Target = { readonly range: Range } & (
  | { readonly kind: "parameter"; readonly declaration: Token }
  | { readonly kind: "definition"; readonly definition: Definition }
  | { readonly kind: "import"; readonly imported: Import }
  | { readonly kind: "operator" | "infixOperator"; readonly spelling: string }
);

const nameOf = (token: Token): string => token.text.normalize("NFC");

function parametersAfter(tokens: readonly Token[]): Map<string, Token> {
  const brackets: { parameters: Token[]; isInHead: boolean }[] = [];
  for (const token of tokens) {
    const innermost = brackets.at(-1);
    if (innermost?.isInHead && token.type === "name") innermost.parameters.push(token);
    else if (innermost) innermost.isInHead = false;
    if (token.type === "open") brackets.push({ parameters: [], isInHead: token.text === "{" });
    else if (token.type === "close") brackets.pop();
  }
  return new Map(brackets.flatMap(({ parameters }) => parameters.map((token) => [nameOf(token), token])));
}

export function cursorAt(text: string, offset: number): Cursor {
  const tokens = tokenize(text);
  const under = tokens.find(({ start, end }) => start <= offset && offset < end);
  const ending = tokens.find(({ type, end }) => end === offset && (type === "name" || type === "quoted"));
  const token = ending && (!under || under.type === "close" || under.type === "separator") ? ending : under;
  const before = tokens.filter(({ type, end }) => type !== "comment" && end <= (token?.start ?? offset));
  return { token, before, parameters: parametersAfter(token?.type === "name" ? [...before, token] : before) };
}

/** The import whose prefix and dot end at `offset`. */
export function prefixBefore({ before, parameters }: Cursor, offset: number, names: Names): Import | undefined {
  const [prefix, dot] = before.slice(-2);
  if (dot?.text !== "." || dot.end !== offset || !touches(prefix, dot) || parameters.has(nameOf(prefix)))
    return undefined;
  return names.imports.find((imported) => imported.prefix === nameOf(prefix));
}

function nameTarget(token: Token, cursor: Cursor, names: Names, text: string): Target | undefined {
  const [name, range] = [nameOf(token), token];
  const qualifier = prefixBefore(cursor, token.start, names);
  const declaration = cursor.parameters.get(name);
  if (declaration && !qualifier) return { kind: "parameter", declaration, range };

  const imported = names.imports.find(({ prefix }) => prefix === name);
  if (imported && !qualifier && text[token.end] === ".") return { kind: "import", imported, range };
  const definition = qualifier ? qualifier.module?.definitions.get(name) : names.lookUp(name);
  return definition ? { kind: "definition", definition, range } : imported && { kind: "import", imported, range };
}

export function targetAt(text: string, offset: number, names: Names): Target | undefined {
  const cursor = cursorAt(text, offset);
  const { token, before } = cursor;
  if (!token) return undefined;
  if (token.type === "name") return nameTarget(token, cursor, names, text);
  if (token.type === "infixOperator") {
    return {
      kind: "infixOperator",
      spelling: endsOperand(before.at(-1)) ? token.text : `${token.text}a`,
      range: token,
    };
  }
  if (token.type === "operator") {
    const qualifier = prefixBefore({ ...cursor, before: [...before, token] }, token.end, names);
    return qualifier
      ? { kind: "import", imported: qualifier, range: token }
      : { kind: "operator", spelling: token.text, range: token };
  }
  const imported = names.imports.find(({ span }) => span.start === token.start);
  return imported && { kind: "import", imported, range: token };
}
