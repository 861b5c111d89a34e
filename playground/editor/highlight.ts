// Colours come from the compiler's own tokens, so the two cannot disagree.
import { StateField, type Extension } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import { tokenize } from "../../src/compiler/syntax/parse.js";
import type { Token, TokenType } from "../../src/compiler/syntax/token.js";

const styles: Partial<Record<TokenType, string>> = {
  number: "number",
  string: "string",
  reference: "string",
  operator: "operator",
  infixOperator: "operator",
  assign: "operator",
  keyword: "keyword",
  comment: "comment",
  shebang: "comment",
  open: "punctuation",
  close: "punctuation",
  separator: "punctuation",
};

interface Bracket {
  readonly parameters: Set<string>;
  isInHead: boolean;
}

function nameStyle({ text }: Token, next: Token | undefined, brackets: readonly Bracket[]): string | undefined {
  if (brackets.some(({ parameters }) => parameters.has(text))) return "parameter";
  if (brackets.length > 0) return undefined;
  if (text === "import" && (next?.type === "string" || next?.type === "reference")) return "keyword";
  if (text === "type" && next?.type === "name") return "keyword";
  return next?.text === "=" || next?.text === "(" ? "definition" : undefined;
}

function decorate(text: string): DecorationSet {
  const brackets: Bracket[] = [];
  const marks = tokenize(text).flatMap((token, i, tokens) => {
    const innermost = brackets.at(-1);
    if (innermost?.isInHead && token.type === "name") innermost.parameters.add(token.text);
    else if (innermost && token.type !== "comment") innermost.isInHead = false;
    if (token.type === "open") brackets.push({ parameters: new Set(), isInHead: token.text === "{" && !token.inBlock });
    else if (token.type === "close") brackets.pop();
    const style = token.type === "name" ? nameStyle(token, tokens[i + 1], brackets) : styles[token.type];
    return style ? Decoration.mark({ class: `tok-${style}` }).range(token.start, token.end) : [];
  });
  return Decoration.set(marks);
}

export const highlighting: Extension = StateField.define<DecorationSet>({
  create: ({ doc }) => decorate(doc.toString()),
  update: (marks, { docChanged, newDoc }) => (docChanged ? decorate(newDoc.toString()) : marks),
  provide: (field) => EditorView.decorations.from(field),
});
