// Assembles a module: its link to the runtime, its terms, its functions and its exports.
import type * as ES from "estree";
import type { Module, Routine } from "../ir/ir.js";
import type { Helper } from "../ir/operations/site.js";
import { PORTABLE } from "../ir/operations/strict.js";
import { routinesById } from "../ir/walk.js";
import * as b from "../js/builders.js";
import { isIdentifierName } from "../js/builders.js";
import { type Native } from "../native/native.js";
import type { Term } from "../terms/program.js";
import { TermWriter } from "../terms/term-writer.js";
import type { Signature } from "../terms/types.js";
import type { Source, Span } from "../text/source.js";
import { DEPTH, SCOPE, STACK, type Surroundings } from "./body.js";
import { Constants } from "./constants.js";
import { header, LINK, type Linking } from "./header.js";
import { nodesIn } from "./inline.js";
import { Names } from "./names.js";
import { emitNative } from "./native/export.js";
import { Closures } from "./portable.js";
import { Output, placed, type SourceMap } from "./print.js";
import type { Site } from "./probes.js";
import { Probes } from "./probes.js";
import { emitClosure, emitEntry, emitFunction } from "./routines.js";
import { emitUnboxed } from "./unboxed.js";
import type { Variables } from "./variables.js";

export interface Export {
  readonly name: string;
  readonly span: Span;
  /** What the rewriter runs. */
  readonly terms: readonly Term[];
  /** With one, it is a plain function. */
  readonly signature?: Signature;
}

export interface EmitOptions extends Linking {
  /** What the source map calls a source, given its filename. */
  readonly sourceName?: (filename: string) => string;
  /** @internal Makes code that needs the command's runtime, and says where it is as it runs. */
  readonly profile?: boolean;
}

/** Whether a variable of this name could hide a global from a runtime that is in the same module. */
function mayBeGlobal(name: string): boolean {
  return /^([A-Z]\w*|isFinite|globalThis)$/.test(name);
}

function exportAs(name: string, value: ES.Expression, names: Names): ES.Node[] {
  if (name === "default") return [{ type: "ExportDefaultDeclaration", declaration: value }];
  const local = b.id(names.claim(names.isFree(name) ? name : `${name}Export`));
  const declaration = b.declare("const", local, value);
  const named = { type: "ExportNamedDeclaration", specifiers: [], attributes: [] } as const;
  if (local.name === name) return [{ ...named, declaration } as never];
  const exported = b.id(isIdentifierName(name) ? name : b.string(name).raw!);
  return [declaration, { ...named, specifiers: [{ type: "ExportSpecifier", local, exported }] } as never];
}

const withField = (object: ES.Expression, name: string, value: ES.Expression): ES.Expression =>
  b.call(b.member(b.id("Object"), "assign"), object, b.record([[name, value]]));

function identifiersIn(node: ES.Node): ES.Identifier[] {
  return [...new Set(nodesIn(node).filter((inner) => inner.type === "Identifier"))];
}

function spellVariables(identifiers: ES.Identifier[], variables: Variables, outer: Names): void {
  const names = new Names(outer);
  const used = identifiers.filter((identifier) => variables.all.has(identifier));
  const isNamed = (variable: ES.Identifier): number => Number(variables.all.get(variable)!.isNamed);
  for (const variable of used.sort((x, y) => isNamed(y) - isNamed(x))) variable.name = names.claim(variable.name);
}

export function emitModule(
  source: Source,
  exports: readonly Export[],
  module: Module,
  options: EmitOptions,
  noteFallback: Surroundings["noteFallback"],
  nativeFor: (index: number) => Native | void,
): { code: string; map: SourceMap; sites: readonly Site[] } {
  const helpers = new Map<string, ES.Identifier>();
  const constants = new Map<string | object, ES.Identifier>();
  const numbers = new Map<string, number>();
  const functionNames = [new Map<Routine, ES.Identifier>(), new Map<Routine, ES.Identifier>()];
  const helper: Helper = (name) => helpers.get(name) ?? helpers.set(name, b.id(name)).get(name)!;
  const sourceName = options.sourceName ?? ((filename: string): string => filename);
  const values = new Constants(helper, sourceName);
  const closures = new Closures(module, helper, !options.standalone && !options.profile);
  const around: Surroundings = {
    closures,
    valueFor: (scalar) => values.valueFor(scalar),
    placeFor: (span, written) => values.placeFor(span, written),
    routines: routinesById(module),
    writer: new TermWriter(),
    noteFallback,
    helper,
    probes: options.profile ? new Probes(helper) : undefined,
    constantFor: (key, name = "constant") => constants.get(key) ?? constants.set(key, b.id(name)).get(key)!,
    numberOf: (text) => numbers.get(text) ?? numbers.set(text, numbers.size).get(text)!,
    nameOf(routine, onHeap = false) {
      const known = functionNames[Number(onHeap)];
      return known.get(routine) ?? known.set(routine, b.id(routine.name + (onHeap ? "OnHeap" : ""))).get(routine)!;
    },
  };
  const functions = module.routines.flatMap((routine) =>
    routine.role === "entry"
      ? []
      : routine.role === "function"
        ? emitFunction(around, routine)
        : [emitClosure(around, routine)],
  );
  const unboxed = exports.map(({ signature }, i) => {
    const routine = around.routines[module.entries[i]!];
    return signature && routine && !options.profile ? emitUnboxed(routine, signature, values, helper) : undefined;
  });
  const entries = module.entries.map(
    (id, i) => unboxed[i] ?? (id === undefined ? id : emitEntry(around, around.routines[id])),
  );
  const natives = exports.map((_, i) => {
    const native = nativeFor(i);
    return native ? emitNative(native, helper, closures) : undefined;
  });
  const shelves = natives.flatMap((native) => native?.[0] ?? []);
  functions.unshift(...shelves.flatMap((shelf) => shelf.functions));
  const { writer } = around;
  const calls = exports.map(({ terms, span, signature }, i) => {
    if (unboxed[i])
      return natives[i] ? b.pure(b.call(helper("orElse"), natives[i][1].node, unboxed[i].node)) : unboxed[i].node;
    const code = [b.string(writer.write(terms)), b.array([...writer.mentioned].map((key) => values.termsFor(key)))];
    const dialect = source.isStrict && b.pure(b.call(helper("strictModule"), values.placeFor(span, undefined)));
    const rest = dialect ? [entries[i]?.node ?? b.id("undefined"), dialect] : entries[i] ? [entries[i].node] : [];
    const untyped = b.pure(b.call(helper("exported"), SCOPE, ...code, ...rest));
    if (!signature) return placed(natives[i] ? withField(untyped, "native", natives[i][1].node) : untyped, span);
    const shapes = [signature.inputs.map(({ type }) => type), signature.outputs].map((types) =>
      b.array(types.map((type) => values.shapeFor(type))),
    );
    const general = b.pure(b.call(helper("typed"), untyped, ...shapes, values.placeFor(signature.span, "")));
    return placed(natives[i] ? b.pure(b.call(helper("natively"), natives[i][1].node, general)) : general, span);
  });
  for (const definition of writer.definitions()) values.define(...definition);
  const scope = b.pure(b.call(helper("newScope"), ...writer.sources.map(({ name }) => b.string(sourceName(name)))));

  const emitted = [
    ...functions,
    ...[...entries, ...natives.map((native) => native?.[1])].filter((entry) => entry !== undefined),
  ];
  const identifiers = emitted.map(({ node }) => identifiersIn(node));
  const mentioned = new Set([...identifiers.flat(), ...[scope, ...calls, ...closures.helpers].flatMap(identifiersIn)]);
  const made = values.all.filter(([name, value]) => mentioned.has(name) || value.type === "ArrowFunctionExpression");
  for (const [, value] of made) for (const identifier of identifiersIn(value)) mentioned.add(identifier);
  const linked = [...helpers]
    .flatMap(([name, node]) => (mentioned.has(node) && name !== PORTABLE ? [name] : []))
    .sort();

  const names = new Names();
  for (const name of [...[LINK, STACK, SCOPE, DEPTH].map(({ name }) => name), ...linked]) names.claim(name);
  if (closures.sharesWork) names.claim(PORTABLE);
  if (options.standalone)
    for (const { name } of [...exports, ...module.routines])
      if (mayBeGlobal(name) && names.isFree(name)) names.claim(name);
  const kept = [...constants.values()].filter((constant) => mentioned.has(constant));
  for (const identifier of [
    ...functionNames.flatMap((known) => [...known.values()]),
    ...kept,
    ...shelves.flatMap((shelf) => shelf.names),
    ...made.map(([name]) => name),
  ])
    identifier.name = names.claim(identifier.name);
  // No function reads an export, so variables are free to hide them.
  emitted.forEach(({ variables }, i) => spellVariables(identifiers[i], variables, names));

  const output = new Output(sourceName);
  for (const each of [source, ...writer.sources, ...values.sources]) output.include(each);
  for (const node of header(linked, options)) output.add([node]);
  const { length: start } = output.code;
  output.add([b.declare("const", SCOPE, scope), ...made.map(([name, value]) => b.declare("const", name, value))]);
  output.add(kept.map((constant) => b.declare("let", constant)));
  output.add(
    shelves.flatMap(({ constants }) =>
      constants.map(([name, value]) => b.declare(value ? "const" : "let", name, value)),
    ),
  );
  for (const { node } of functions) output.add([node]);
  output.add(closures.declarations(linked, output.code.slice(start), values.terms));
  exports.forEach(({ name }, i) => output.add(exportAs(name, calls[i], names)));
  return { code: output.code, map: output.map, sites: around.probes?.sites ?? [] };
}
