// The types of what a compiled module takes. A standalone module's declarations repeat them.

/** An `Expression` of any copy of the runtime, of any version. */
export interface AnyExpression {
  readonly isStuck: boolean;
  readonly isSequence: boolean;
  print(): Iterable<string>;
  toJS(): unknown;
}

export type Argument =
  | number
  | bigint
  | boolean
  | string
  | AnyExpression
  | readonly Argument[]
  | (ArrayBufferView & ArrayLike<number | bigint>)
  | ReadonlyMap<Argument, Argument>
  | { readonly [key: string]: Argument };

/** What a type must extend to be an `Argument` in all but name, as an interface is: it has no index signature. */
export type Convertible<Value> = Argument | { yes: NonNullable<unknown> }[Verdict<Value>[0]] | ConvertibleParts<Value>;

type ConvertibleParts<Value> = Value extends (...args: never[]) => unknown
  ? never
  : Value extends ReadonlyMap<infer Key, infer Item>
    ? ReadonlyMap<Convertible<Key>, Convertible<Item>>
    : Value extends readonly (infer Item)[]
      ? readonly Convertible<Item>[]
      : Value extends infer Fields extends object
        ? { readonly [Field in keyof Fields]: Convertible<Fields[Field]> }
        : never;

/**
 * tsc leaves a condition on a type parameter open, unless it is an index: then it goes by the parameter's constraint.
 * `Whole` keeps one sound member of a union from vouching for the rest. A bare `never` would be taken for no answer.
 */
type Verdict<Value, Whole = Value> = Value extends unknown
  ? [Value extends Sound<Value> ? ([Whole] extends [Sound<Whole>] ? "yes" : never) : never]
  : never;

/** `Convertible` for a type with no parameters in it. */
type Sound<Value> = Value extends Argument
  ? Value
  : Value extends (...args: never[]) => unknown
    ? never
    : Value extends ReadonlyMap<infer Key, infer Item>
      ? ReadonlyMap<Sound<Key>, Sound<Item>>
      : Value extends readonly (infer Item)[]
        ? readonly Sound<Item>[]
        : Value extends object
          ? { readonly [Field in keyof Value]: Sound<Value[Field]> }
          : never;

export type Arguments<Args extends unknown[]> = Args & { [Place in keyof Args]: Convertible<Args[Place]> };
