import { excerpt, harmless } from "./excerpt.js";
import { positionAt, type Span } from "./source.js";

/** A message about a place. Lines and columns count from 1. */
export interface Remark {
  readonly message: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Not enumerable, so that logging or serialising a diagnostic leaves the source's text out. */
  readonly span: Span;
}

export interface Diagnostic extends Remark {
  readonly severity: "error" | "warning";
  readonly hint?: string;
  readonly related?: readonly Remark[];
  /** The source ended inside a bracket, a string, a comment or a definition, so more might mend the error. */
  readonly incomplete?: true;
}

export interface Details {
  readonly hint?: string;
  readonly related?: readonly { readonly message: string; readonly span: Span }[];
  readonly incomplete?: true;
}

function placed<Fields extends { message: string }>(span: Span, fields: Fields): Fields & Remark {
  const { line, column } = positionAt(span.source, span.start);
  const afterByteOrderMark = line === 1 && column > 1 && span.source.text.startsWith("\uFEFF");
  const remark = { ...fields, file: span.source.name, line, column: afterByteOrderMark ? column - 1 : column, span };
  return Object.defineProperty(remark, "span", { enumerable: false });
}

function diagnostic(severity: Diagnostic["severity"], span: Span, message: string, details: Details): Diagnostic {
  const { hint, related, incomplete } = details;
  return placed(span, {
    severity,
    message,
    ...(hint && { hint }),
    ...(related && { related: related.map((remark) => placed(remark.span, { message: remark.message })) }),
    ...(incomplete && { incomplete }),
  });
}

export function errorAt(span: Span, message: string, details: Details = {}): Diagnostic {
  return diagnostic("error", span, message, details);
}

export function warningAt(span: Span, message: string, details: Details = {}): Diagnostic {
  return diagnostic("warning", span, message, details);
}

/** The user's text as a message quotes it. */
export function quote(text: string): string {
  const shown = text.length > 60 ? `${text.slice(0, 60).toWellFormed()}…` : text;
  return shown.includes("`") ? `'${shown}'` : `\`${shown}\``;
}

const placeOf = ({ file, line, column }: Remark): string => `${harmless(file)}:${line}:${column}:`;

const ERRORS_IN_MESSAGE = 10;

/** A source that cannot be compiled. `diagnostics` has the errors first, then any warnings. */
export class CompileError extends Error {
  override readonly name = "CompileError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    const lines = errors
      .slice(0, ERRORS_IN_MESSAGE)
      .map((error) => `${placeOf(error)} error: ${harmless(error.message)}`);
    if (errors.length > lines.length) lines.push(`and ${errors.length - lines.length} more`);
    super(lines.join("\n"));
    this.diagnostics = [...errors, ...diagnostics.filter(({ severity }) => severity !== "error")];
  }
}

const styles = { place: "1", error: "1;31", warning: "1;33", note: "1;36", margin: "2" };

/** Several lines, with no newline after the last. */
export function renderDiagnostic(diagnostic: Diagnostic, { color = false }: { color?: boolean } = {}): string {
  const paint = (style: keyof typeof styles, text: string): string =>
    color ? `\x1b[${styles[style]}m${text}\x1b[0m` : text;

  function render(remark: Remark, label: "error" | "warning" | "note"): string[] {
    const { text, indent, width } = excerpt(remark.span);
    const number = String(remark.line);
    return [
      `${paint("place", placeOf(remark))} ${paint(label, `${label}:`)} ${harmless(remark.message)}`,
      `${paint("margin", `  ${number} |`)} ${text}`.trimEnd(),
      `${paint("margin", `  ${" ".repeat(number.length)} |`)} ${" ".repeat(indent)}${paint(label, "^".repeat(width))}`,
    ];
  }

  return [
    ...render(diagnostic, diagnostic.severity),
    ...(diagnostic.hint ? [`  ${paint("note", "hint:")} ${harmless(diagnostic.hint)}`] : []),
    ...(diagnostic.related ?? []).flatMap((remark) => render(remark, "note")),
  ].join("\n");
}
