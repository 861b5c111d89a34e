// A pattern is a test, and then the reading of its names:
//
//   [a, 1]      is      v 2 is_list_of [v 1 at 1 eq] [0] if      and then      v 0 at {a=…}
import { Text } from "../../../runtime/values.js";
import type { Pattern } from "../syntax/tree.js";
import { termFor } from "../terms/library-terms.js";
import type { Term } from "../terms/program.js";
import { quote } from "../text/diagnostics.js";
import type { Span } from "../text/source.js";
import type { Context } from "./context.js";
import { Join } from "./join.js";
import type { Path, Variable } from "./variables.js";

export function readPath({ code }: Context, { whole, steps }: Path, span: Span): void {
  code.read(whole, span);
  for (const step of steps) code.add(step, 0);
}

/** Leaves a flag, unless the pattern takes anything, and gives whether it did. Its names are then in sight. */
export function writeTest(
  cx: Context,
  pattern: Pattern,
  whole: Variable,
  kind: Variable["kind"],
  names = new Set<string>(),
): boolean {
  const { code } = cx;
  let hasFlag = false;

  function require(path: Path, span: Span, write: () => void): void {
    const test = (): void => (readPath(cx, path, span), write());
    also(span, test);
  }

  function also(span: Span, test: () => void): void {
    if (!hasFlag) return ((hasFlag = true), test());
    const join = new Join(code, span, true);
    join.arm(span, test);
    code.number(0, span);
    join.close();
  }

  function visit(part: Pattern, path: Path): void {
    const span = cx.span(part);
    const inside = (key: Term, word: string): Path => ({ whole, steps: [...path.steps, key, termFor(word, key.span)] });
    const count = (value: number): Term => ({ kind: "number", value, span });
    switch (part.kind) {
      case "binding":
        if (names.has(part.name))
          cx.refuse(
            part,
            `this pattern has the name ${quote(part.name)} twice`,
            `to require the same value again, write ${quote(`==${part.name}`)}`,
          );
        names.add(part.name);
        return void (cx.variables.declare(part.name, kind, span).path = path);
      case "equal":
        return require(path, span, () => (cx.value(part.value), code.word("eq", span)));
      case "guarded":
        visit(part.pattern, path);
        return also(span, () => cx.value(part.test));
      case "listPattern":
        require(path, span, () => (
          code.add(count(part.items.length)),
          code.word(part.rest ? "is_list_from" : "is_list_of", span)
        ));
        part.items.forEach((item, i) => visit(item, inside(count(i), "at")));
        return part.rest && visit(part.rest, inside(count(part.items.length), "skip"));
      case "recordPattern":
        if (part.members.length === 0) require(path, span, () => code.word("is_map", span));
        for (const member of part.members) {
          const key: Term = { kind: "scalar", value: new Text(member.name), span: cx.span(member) };
          require(path, span, () => (code.add(key), code.word("is_map_with", key.span)));
          visit(member.value, inside(key, "get"));
        }
    }
  }

  visit(pattern, { whole, steps: [] });
  return hasFlag;
}

/** Once a test has passed, gives the names that have come into sight since a mark their values. */
export function readNames(cx: Context, mark: number, span: Span): void {
  const variables = cx.variables.since(mark).filter(({ path }) => path);
  for (const variable of variables) {
    readPath(cx, variable.path!, variable.span);
    variable.path = undefined;
  }
  cx.code.assign(variables, span);
}

/** The variable for the whole of what a pattern is given. */
export function declareFor(cx: Context, pattern: Pattern, kind: Variable["kind"]): Variable {
  const [name, own] = pattern.kind === "binding" ? [pattern.name, kind] : (["whole", "unwritten"] as const);
  return cx.variables.declare(name, own, cx.span(pattern));
}

export function writeMismatch({ code }: Context, whole: Variable, span: Span): void {
  code.read(whole, span);
  code.word("mismatch", span);
}

/** For a pattern that must match. */
export function takeApart(
  cx: Context,
  pattern: Pattern,
  whole: Variable,
  kind: Variable["kind"],
  span: Span,
  names?: Set<string>,
): void {
  if (pattern.kind === "binding") return;
  const { code } = cx;
  const { mark } = cx.variables;
  if (writeTest(cx, pattern, whole, kind, names)) {
    const after = { ...code.here, height: code.here.height - 1 };
    code.moveTo(code.twoWays(span)[1]);
    writeMismatch(cx, whole, span);
    code.moveTo(after);
  }
  readNames(cx, mark, span);
}

/** For the parameters of an `fn` or a `for`. They are on the stack, above the values of some other variables. */
export function takeParameters(
  cx: Context,
  patterns: readonly Pattern[],
  kind: "fn" | "for",
  span: Span,
  under: readonly Variable[] = [],
): void {
  const names = new Set<string>();
  for (const pattern of patterns)
    if (pattern.kind === "binding" && names.size === names.add(pattern.name).size)
      cx.refuse(pattern, `this ${quote(kind)} has the name ${quote(pattern.name)} twice`);
  const wholes = patterns.map((pattern) => declareFor(cx, pattern, kind));
  cx.code.assign([...under, ...wholes], span);
  patterns.forEach((pattern, i) => takeApart(cx, pattern, wholes[i], kind, span, names));
}
