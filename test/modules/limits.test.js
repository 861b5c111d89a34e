import test from "ava";
import { format } from "../../dist/src/tools/format/format.js";
import { limits } from "../../dist/src/compiler/text/limits.js";
import { link } from "../../dist/src/compiler/modules/link.js";
import { among, messagesOf } from "../support/front-end.js";

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const nest = (open, close) => (depth) => `${open.repeat(depth)}dupp${close.repeat(depth)}`;
const inInfix = (nested) => (depth) => `$(${nested(depth - 1)})`;

const nestings = {
  sequences: nest("[", "] ."),
  lambdas: nest("1 {x=", "}"),
  parentheses: inInfix(nest("(", ")")),
  sums: inInfix(nest("1 + (", ")")),
  conditions: inInfix(nest("0 || (", ")")),
  calls: inInfix(nest("f(", ")")),
};

for (const [name, nested] of Object.entries(nestings)) {
  test(`${name} nest up to the limit and no further`, (t) => {
    const deepest = `import "std"; a b = c; f = f ${nested(limits.nestingDepth)};`;
    t.truthy(link(deepest).program.exports.get("f").identity);
    t.is(format(deepest).replace(/\s/g, ""), deepest.replace(/\s/g, ""));
    t.regex(
      messagesOf(nested(limits.nestingDepth + 1)).join(),
      /^main.ench:1:\d+: error: .* depth limit of 1,000 levels$/,
    );
  });
}

test("infix operators count as nesting", (t) => {
  t.regex(messagesOf(`$(${nest("1 || 1 + 1 * (", ")")(400)})`)[0], /depth limit of 1,000 levels/);
});

test("a source that is too large is refused", (t) => {
  t.regex(messagesOf(" ".repeat(limits.sourceSize + 1))[0], /size limit of 16,000,000 characters/);
  t.regex(messagesOf("+".repeat(limits.tokens + 1))[0], /size limit of 2,500,000 tokens/);
});

test("imports go as deep as the limit and no further", (t) => {
  const chain = (length) => {
    const files = Object.fromEntries(Array.from({ length }, (_, index) => [`${index}`, `import "./${index + 1}";`]));
    return { ...files, [length - 1]: `$(${nest("0 || (", ")")(limits.nestingDepth - 1)})` };
  };
  t.deepEqual(messagesOf('import "./0";', chain(limits.importDepth)), []);
  t.regex(messagesOf('import "./0";', chain(limits.importDepth + 1))[0], /depth limit of 256 modules/);
});

test("a long flat source overflows no stack", (t) => {
  const sum = `$(${"1 + ".repeat(30_000)}1)`;
  t.is(link(sum).program.main.length, 60_001);
  t.is(format(sum).replace(/\s+/g, " "), `${sum} `);
  t.is(link(`[${"1;".repeat(130_000)}1]`).program.main[0].pairs.length, 130_001);
});

test("a very long string or comment is read, and a very long name refused", (t) => {
  const long = "名".repeat(5_000_000);
  t.true(link(`(*${long}*) "${long}"`).program.main[0].value === long);
  t.regex(messagesOf(long)[0], /length limit of 100,000 characters/);
});

test("a long chain of definitions overflows no stack, closed into a cycle or not", (t) => {
  const chain = times(20_000, (index) => `d${index} = d${index + 1};`);
  t.is(link(`${chain} d0`).program.exports.get("d0").identity, undefined);
  t.regex(link(`${chain} d20000 = d0;`).program.exports.get("d0").identity, /^[0-9a-f]{16}$/);
});

test("definitions that double are not expanded, with or without rules", (t) => {
  const doubling = `d0 = a; ${times(60, (index) => `d${index + 1} = d${index} d${index};`)} loop = d60 loop; d60`;
  for (const source of [doubling, `a b = c; ${doubling}`])
    t.is(link(source, among()).program.exports.get("d60").body.length, 2);
});
