import test from "ava";
import fc from "fast-check";
import { link } from "../../dist/src/compiler/modules/link.js";
import { diagnosticsOf, expanded, linked, messagesOf } from "../support/front-end.js";

const rewrites = test.macro((t, source, expected, files) => t.is(expanded(source, files), expected));

test("the leftmost match wins, then the longest", rewrites, "b c d = x; a b = y; a b c = z; a b c d", "z d");
test("a replacement can complete a match to its left", rewrites, "a b c = z; x y = c; a b x y", "z");
test("nested expressions are rewritten", rewrites, "a b = c; [a b=a b] {x=[a b]}", "[c=c] {X=[c]}");
test("a match includes no parameter and no $name", rewrites, "a b = c; {b=a b} a $b", "{B=a B} a b");
test("a rule's body is not captured", rewrites, "a b = x; {x=a b x}", "{X=x X}");
test("an empty definition lets its neighbours meet", rewrites, "a b = c; none = ; a none b", "c");
test("a recursive name can be matched but is not expanded", rewrites, "r = a r; a b = c; x r = y; x r r b", "y <r> b");
test("the words that infix expands to are not matched", rewrites, "x sub = y; $(1 - x)", expanded("$(1 - x)"));

const files = { "lib.ench": "a b = k c; k = 1; ends = 2 p;", "other.ench": "a b = other;" };

test(
  "an import brings its rules, whose bodies keep their own scope",
  rewrites,
  'import "./lib.ench"; k = 9; c = 8; a b',
  "1 c",
  files,
);
test("an import with a prefix does not", rewrites, 'import "./lib.ench" as m; a b', "a b", files);
test(
  "the module's own rule wins",
  rewrites,
  'import "./lib.ench"; import "./other.ench"; a b = own; a b',
  "own",
  files,
);
test(
  "an imported name can be in a pattern",
  rewrites,
  'import "./lib.ench" as m; m.k m.k = two; m.k m.k',
  "two",
  files,
);
test("no rule sees inside an imported definition", rewrites, 'import "./lib.ench"; p q = r; ends q', "2 p q", files);

test("two rules with one pattern are an error", (t) => {
  t.deepEqual(messagesOf("a b = c;\na  b = d;"), ["main.ench:2:1: error: two rules have the pattern `a b`"]);
  t.deepEqual(messagesOf('import "./lib.ench"; import "./other.ench";\n1 a b', files), [
    "main.ench:2:3: error: two imported rules have the pattern `a b`",
  ]);
});

test("a definition that no match can reach into stays a word", (t) => {
  t.is(linked("a b = c; f = 1 a; g = a b 1; a f f a g f b"), "a <f> <f> a <g> 1 c");
});

test("each use of a rule is recorded where it matched", (t) => {
  const uses = link("a b = c; c c = ;\na b c").program.ruleUses.map(({ name, span }) => [name, span.start]);
  t.deepEqual(uses, [
    ["a b = c", 17],
    ["c c =", 6],
  ]);
});

test("rules that do not finish show their loop", (t) => {
  const [error] = diagnosticsOf("x y = a b; a b = b a; b a = a b;\n1 x y");
  t.like(error, { line: 2, column: 3 });
  t.regex(
    error.message,
    /limit of 5,000,000 .*: `(a b = b a|b a = a b)`, then `(a b = b a|b a = a b)`, then `\1` again$/,
  );
  t.deepEqual(error.related.map(({ column }) => column).sort(), [12, 23]);
  t.regex(messagesOf("a b = [a b]; a b")[0], /depth limit of 1,000 levels: `a b = \[a b\]`, then/);
  t.regex(messagesOf("f = [a b]; a b = f;")[0], /the rules do not finish.*`f`, then `f` again/);
});

/** The definition, word for word. An atom is a string, or an array for a nested expression. */
function rewriteNaively(atoms, replacements, fuel) {
  const longestFirst = replacements.toSorted(([a], [b]) => b.length - a.length);
  for (let at = 0; at < atoms.length; at++) {
    const [pattern, body] =
      longestFirst.find(([pattern]) => pattern.every((symbol, index) => atoms[at + index] === symbol)) ?? [];
    if (!pattern) continue;
    fc.pre(fuel.left-- > 0);
    [atoms, at] = [atoms.toSpliced(at, pattern.length, ...body), -1];
  }
  return atoms.map((atom) => (Array.isArray(atom) ? rewriteNaively(atom, replacements, fuel) : atom));
}

test("rules and definitions agree with a naive matcher", (t) => {
  const symbol = fc.constantFrom("a", "b", "c", "f", "g");
  const atoms = (maxLength, leaf = symbol) =>
    fc.array(fc.oneof(leaf, leaf, leaf, leaf, leaf, fc.constant("1"), fc.array(leaf, { maxLength: 3 })), {
      maxLength,
      size: "max",
    });
  const rule = fc.tuple(fc.array(symbol, { minLength: 2, maxLength: 3 }), atoms(2));
  const rules = fc.uniqueArray(rule, { minLength: 1, maxLength: 8, selector: ([pattern]) => pattern.join() });
  const [f, g] = [atoms(3, fc.constantFrom("a", "b", "c", "g")), atoms(2, fc.constantFrom("a", "b", "c"))];
  const print = (atoms) => atoms.map((atom) => (Array.isArray(atom) ? `[${print(atom)}]` : atom)).join(" ");

  const property = fc.property(rules, f, g, atoms(25), (rules, f, g, main) => {
    const replacements = [...rules, [["f"], f], [["g"], g]];
    const fuel = { left: 150 };
    const [expected] = [main, f, g].map((atoms) => print(rewriteNaively(atoms, replacements, fuel)));
    const declarations = replacements.map(([pattern, body]) => `${print(pattern)} = ${print(body)};`);
    return expanded(`${declarations.join(" ")} ${print(main)}`) === expected;
  });
  t.notThrows(() => fc.assert(property, { numRuns: 1500, seed: 6 }));
});
