// The TypeScript declarations of a compiled module.
import type { Program } from "../terms/program.js";
import type { Signature } from "../terms/types.js";
import { TypeSpeller } from "./typed-declarations.js";

export const RUNTIME = "enchilada-lang/runtime";

export interface DeclarationOptions {
  readonly runtime?: string;
  readonly standalone?: boolean;
  readonly mainOnly?: boolean;
}

// No Enchilada name holds a `$`, so none of these can meet a definition.
const IMPORTED_TYPES = `import type { Callable as $Callable } from "${RUNTIME}";\n`;

/** For a module that may have no package beside it to import types from. */
const OWN_TYPES = `interface $AnyExpression {
  readonly isStuck: boolean;
  readonly isSequence: boolean;
  print(): Iterable<string>;
  toJS(): unknown;
}

type $Argument =
  | number
  | bigint
  | boolean
  | string
  | $AnyExpression
  | readonly $Argument[]
  | (ArrayBufferView & ArrayLike<number | bigint>)
  | ReadonlyMap<$Argument, $Argument>
  | { readonly [key: string]: $Argument };

type $Convertible<Value> = $Argument | { yes: NonNullable<unknown> }[$Verdict<Value>[0]] | $ConvertibleParts<Value>;

type $ConvertibleParts<Value> = Value extends (...args: never[]) => unknown
  ? never
  : Value extends ReadonlyMap<infer Key, infer Item>
    ? ReadonlyMap<$Convertible<Key>, $Convertible<Item>>
    : Value extends readonly (infer Item)[]
      ? readonly $Convertible<Item>[]
      : Value extends infer Fields extends object
        ? { readonly [Field in keyof Fields]: $Convertible<Fields[Field]> }
        : never;

type $Verdict<Value, Whole = Value> = Value extends unknown
  ? [Value extends $Sound<Value> ? ([Whole] extends [$Sound<Whole>] ? "yes" : never) : never]
  : never;

type $Sound<Value> = Value extends $Argument
  ? Value
  : Value extends (...args: never[]) => unknown
    ? never
    : Value extends ReadonlyMap<infer Key, infer Item>
      ? ReadonlyMap<$Sound<Key>, $Sound<Item>>
      : Value extends readonly (infer Item)[]
        ? readonly $Sound<Item>[]
        : Value extends object
          ? { readonly [Field in keyof Value]: $Sound<Value[Field]> }
          : never;

type $Arguments<Args extends unknown[]> = Args & { [Place in keyof Args]: $Convertible<Args[Place]> };

type $Plain = number | bigint | string | $Plain[] | { [key: string]: $Plain } | Map<$Plain, $Plain>;

interface $Pair {
  readonly key: $Expression;
  readonly value: $Expression;
}

interface $Expression {
  readonly isStuck: boolean;
  readonly isSequence: boolean;
  readonly size: number | bigint;
  toString(): string;
  print(): Generator<string, void, void>;
  toJS(): $Plain;
  toJSON(): unknown;
  equals<Value>(other: Value & $Convertible<Value>): boolean;
  step(): $Expression | undefined;
  at(index: number | bigint): $Pair | undefined;
  get(index: number | bigint): $Plain | undefined;
  slice(from?: number | bigint, to?: number | bigint): $Expression;
  append<Value>(key: Value & $Convertible<Value>): $Expression;
  concat<Value>(other: Value & $Convertible<Value>): $Expression;
  sort(): $Expression;
  lookup<Value>(key: Value & $Convertible<Value>): $Expression;
  forEach(visit: (key: $Plain) => void): void;
  [Symbol.iterator](): IterableIterator<$Pair>;
}

interface $Callable {
  <Args extends unknown[]>(...args: $Arguments<Args>): $Expression;
  (...args: $Argument[]): $Expression;
  with<Bindings extends object>(bindings: Bindings & $Convertible<Bindings>): $Callable;
  limit(limits: { readonly steps?: number; readonly milliseconds?: number; readonly watch?: () => void }): $Callable;
  trace<Args extends unknown[]>(...args: $Arguments<Args>): Generator<$Expression, void, void>;
  trace(...args: $Argument[]): Generator<$Expression, void, void>;
}
`;

/** Words that JavaScript or TypeScript does not take as a constant's name. */
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield Symbol globalThis undefined`.split(/\s+/),
);

/** Backslashes keep the text from ending the comment, or a script around it. Markdown does not show them. */
function comment(text: string | undefined): string {
  if (!text) return "";
  const safe = text.replace(/(?<=\*)\/|(?<=<)[/!]/g, "\\$&");
  const lines = safe.split(/[\n\u2028\u2029]/);
  return lines.length === 1
    ? `/** ${safe} */\n`
    : `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

// Enchilada takes a few letters and marks that JavaScript does not.
const isIdentifier = (name: string): boolean => /^\p{ID_Start}\p{ID_Continue}*$/u.test(name);
const isUsable = (name: string): boolean => isIdentifier(name) && !RESERVED.has(name);

function declaration(name: string, index: number, type: string): string {
  if (isUsable(name)) return `export declare const ${name}: ${type};\n`;
  return `declare const $${index}: ${type};\nexport { $${index} as ${isIdentifier(name) ? name : JSON.stringify(name)} };\n`;
}

const STRICT_IMPORTS = `import type {
  StrictArgument as $StrictArgument,
  StrictCallable as $Callable,
  StrictPlain as $Plain,
} from "${RUNTIME}";
`;

const STRICT_CALLABLE = `type $StrictArgument = number | bigint | boolean | string | null | undefined | object;

interface $Callable {
  (...args: $StrictArgument[]): $Expression;
  with(bindings: object): $Callable;
  limit(limits: { readonly steps?: number; readonly milliseconds?: number; readonly watch?: () => void }): $Callable;
  trace(...args: $StrictArgument[]): Generator<$Expression, void, void>;
}
`;

function preludeFor(isStrict: boolean, standsAlone: boolean): string {
  if (!isStrict) return standsAlone ? OWN_TYPES : IMPORTED_TYPES;
  if (!standsAlone) return STRICT_IMPORTS;
  return OWN_TYPES.replace("type $Plain =", "$& null |").replace(/interface \$Callable[^]*/, () => STRICT_CALLABLE);
}

export function declarationsOf(program: Program, options: DeclarationOptions = {}): string {
  const { runtime = RUNTIME, standalone, mainOnly } = options;
  const exports = mainOnly ? [] : [...program.exports];
  const speller = new TypeSpeller(mainOnly ? [] : program.types, isUsable);
  const typeOf = (signature: Signature | undefined): string =>
    signature ? speller.functionType(signature) : "$Callable";
  const constants = exports.map(
    ([name, { documentation, signature }], index) =>
      comment(documentation) + declaration(name, index, typeOf(signature)),
  );
  const main = `declare const $main: ${typeOf(program.signature)};\nexport default $main;\n`;
  return [
    preludeFor(program.source.isStrict === true, standalone || runtime !== RUNTIME),
    ...speller.interfaces(comment),
    ...constants,
    comment(
      program.signature ? "The main expression." : "The normal form of the arguments followed by the main expression.",
    ) + main,
  ].join("\n");
}
