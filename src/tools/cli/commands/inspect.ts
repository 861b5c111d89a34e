import { dirname } from "node:path";
import { generate, type Fallback, type Generated } from "../../../compiler/compile.js";
import { printIr } from "../../../compiler/ir/print.js";
import type { Linked } from "../../../compiler/modules/link.js";
import type { Expansion } from "../../../compiler/modules/terms.js";
import { writeModule } from "../../../compiler/optimize/write-module.js";
import { parse, tokenize } from "../../../compiler/syntax/parse.js";
import { harmless } from "../../../compiler/text/excerpt.js";
import { positionAt, type Span } from "../../../compiler/text/source.js";
import { namesFrom } from "../../node/source-map.js";
import { UsageError, type Invocation, type Status } from "../command.js";
import { describeExpansion } from "../inspect/expansions.js";
import { linkSpan, type LinkFlags } from "../linking.js";
import { report, write } from "../output.js";
import { chosenSource } from "../sources.js";

interface Flags extends LinkFlags {
  readonly eval?: string;
  readonly stage?: "tokens" | "ast" | "expanded" | "optimized" | "laws" | "ir" | "js";
}

function placed({ source, start }: Span, text: string): string {
  const { line, column } = positionAt(source, start);
  return harmless(`${source.name}:${line}:${column}: ${text}`);
}

const listed = (places: readonly Fallback[]): string =>
  places.map(({ span, reason }) => placed(span, reason)).join("\n");

function tokensOf({ source }: Span): string {
  const tokens = tokenize(source.text, source.isStrict);
  if (tokens.some(({ type }) => type === "invalid"))
    parse(source.text, { filename: source.name, strict: source.isStrict });
  const lines = tokens.map(({ type, text, start }) => {
    const { line, column } = positionAt(source, start);
    return `${line}:${column}\t${type}\t${harmless(text)}`;
  });
  return lines.join("\n");
}

function treeOf({ source }: Span): string {
  const { warnings, ...tree } = parse(source.text, { filename: source.name, strict: source.isStrict });
  report(warnings);
  return JSON.stringify(tree, null, 2);
}

function lawsOf({ program }: Linked, { laws }: Generated): string {
  const uses = [...program.ruleUses.map(({ name, span }) => ({ name: `rule ${name}`, span })), ...laws];
  return uses.map(({ name, span }) => placed(span, name)).join("\n");
}

function overview({ source }: Span, linked: Linked, generated: Generated, expansions: readonly Expansion[]): string {
  function section(title: string, kind: Expansion["kind"]): string[][] {
    const own = expansions.filter((each) => each.kind === kind && each.span.source.name === source.name);
    const lines = own
      .sort((a, b) => a.span.start - b.span.start)
      .map((each) => placed(each.span, describeExpansion(each)));
    return lines.length > 0 ? [[title, lines.join("\n")]] : [];
  }
  const sections = [
    ["Source", source.text],
    ...section("Infix", "infix"),
    ...section("Blocks", "block"),
    ["Residual program", generated.residual()],
    ["Laws applied", lawsOf(linked, generated)],
    ["JavaScript", generated.code],
    ["Left to the rewriter", listed(generated.fallbacks)],
    ...(generated.generalOnly.length > 0 ? [["Left to general code", listed(generated.generalOnly)]] : []),
  ];
  return sections.map(([title, body]) => `── ${title} ──\n${body.trimEnd() || "(nothing)"}`).join("\n\n");
}

async function show(whole: Span, flags: Flags): Promise<string> {
  const { stage } = flags;
  if (stage === "tokens") return tokensOf(whole);
  if (stage === "ast") return treeOf(whole);
  const expansions: Expansion[] = [];
  const linked = await linkSpan(whole, flags, { expansions });
  report(linked.warnings);
  if (stage === "expanded") return writeModule(linked.program);
  const generated = generate(linked.program, { sourceName: namesFrom(dirname(whole.source.name)) });
  if (stage === "optimized") return generated.residual();
  if (stage === "ir") return printIr(generated.ir);
  if (stage === "laws") return lawsOf(linked, generated);
  return stage === "js" ? generated.code : overview(whole, linked, generated, expansions);
}

export async function run(invocation: Invocation<Flags>): Promise<Status> {
  const [whole, extra] = await chosenSource(invocation);
  if (extra.length > 0) throw new UsageError("inspect takes a file or -e, not both");
  const text = (await show(whole, invocation.flags)).trimEnd();
  if (text || invocation.flags.stage === "optimized") await write(`${text}\n`);
}
