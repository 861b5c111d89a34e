import test from "ava";
import fc from "fast-check";
import { evaluate } from "../../dist/src/tools/api/index.js";
import { link } from "../../dist/src/compiler/modules/link.js";
import { linked, messagesOf } from "../support/front-end.js";

test("the library's words are used whatever the module defines", (t) => {
  t.is(String(evaluate("sub = 0; if = 0; 5 {ne=$(ne - 2) $(0 || ne)} sub")), "3 1 0");
});

test("a call's arguments come before its name, and an index after its sequence", (t) => {
  t.is(linked("$(f()) $(f(a, b)[i][j]) $(s[i](a))"), "f a b f i <at> j <at> a s i <at>");
});

test("a power is modpow only directly before %%", (t) => {
  t.is(linked("$(b ** e %% m)"), "b e m <modpow>");
  t.is(linked("$((b ** e) %% m) $(a * b ** e %% m)"), "b e <pow> m <mod> a b e <pow> * m <mod>");
});

test("a qualified name is an operand", (t) => {
  t.is(linked('import "std" as s; $(s.max($a, _1))'), "a _1 <max>");
  t.deepEqual(messagesOf("$(1 + g.f)"), ["main.ench:1:7: error: `g` is not the prefix of an import"]);
});

test("each term points at its part of the formula", (t) => {
  const source = "$(10 - -x[1])";
  t.deepEqual(
    link(source).program.main.map(({ span }) => source.slice(span.start, span.end)),
    ["10", "x", "1", "[1]", "-", "-"],
  );
});

const modulus = (a, b) => (b === 0n ? 0n : ((a % b) + b) % b);
const bit = (truth) => (truth ? 1n : 0n);

/** Loosest first. Ranges are left out, as they give no number. */
const levels = [
  { groups: true, operators: { "||": (a, b) => bit(a || b) } },
  { groups: true, operators: { "&&": (a, b) => bit(a && b) } },
  {
    operators: {
      "==": (a, b) => bit(a === b),
      "!=": (a, b) => bit(a !== b),
      "&": (a, b) => a & b,
      "|": (a, b) => a | b,
      "^": (a, b) => a ^ b,
    },
  },
  {
    operators: {
      "<": (a, b) => bit(a < b),
      "<=": (a, b) => bit(a <= b),
      ">=": (a, b) => bit(a >= b),
      ">": (a, b) => bit(a > b),
    },
  },
  { groups: true, hasSmallRight: true, operators: { "<<": (a, b) => a << b, ">>": (a, b) => a >> b } },
  { groups: true, operators: { "+": (a, b) => a + b, "-": (a, b) => a - b } },
  {
    groups: true,
    operators: {
      "*": (a, b) => a * b,
      "//": (a, b) => b && (a - modulus(a, b)) / b,
      "%": (a, b) => b && a % b,
      "%%": modulus,
    },
  },
  { hasSmallRight: true, operators: { "**": (a, b) => a ** b } },
];
const prefixes = { "!": (a) => bit(!a), "-": (a) => -a, "~": (a) => ~a };
const [PREFIX, OPERAND] = [levels.length, levels.length + 1];

/** Parentheses are written only where the table needs them. */
const atLeast = (level, formula) => (formula.level < level ? `(${formula.text})` : formula.text);
const literal = (numbers) => numbers.map((value) => ({ value, text: String(value), level: OPERAND }));
const small = literal(fc.bigInt(0n, 4n));

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(small, literal(fc.bigInt(0n, 100n)), literal(fc.bigInt(2n ** 53n - 2n, 2n ** 53n + 2n))),
    {
      weight: 2,
      arbitrary: fc.tuple(fc.constantFrom(...Object.keys(prefixes)), tie("formula")).map(([spelling, a]) => {
        return { value: prefixes[spelling](a.value), text: spelling + atLeast(OPERAND, a), level: PREFIX };
      }),
    },
    ...levels.map(({ groups, hasSmallRight, operators }, level) =>
      fc
        .tuple(tie("formula"), fc.constantFrom(...Object.keys(operators)), hasSmallRight ? small : tie("formula"))
        .map(([a, spelling, b]) => {
          const text = `${atLeast(groups ? level : level + 1, a)} ${spelling} ${atLeast(level + 1, b)}`;
          return { value: operators[spelling](a.value, b.value), text, level };
        }),
    ),
  ),
}));

test("random formulas agree with BigInt arithmetic", (t) => {
  const agrees = ({ text, value }) => String(evaluate(`$(${text})`)) === String(value).replace("-", "_");
  t.notThrows(() => fc.assert(fc.property(formula, agrees), { numRuns: 500, seed: 6 }));
});
