import test from "ava";

import { diagnosticsOf } from "../support/front-end.js";
import { load } from "../support/load.js";

const inBlock = (body) => `import "std/strict";\nf (xs: list<int>, c: bool -- any) = \${\n${body}\n};`;

const MISTAKES = {
  "var x := 1; x = 2; x": /`:=`/,
  "let x = 1": /var name := value/,
  "const x = 1": /def name := value/,
  "function g(a) { a }": /fn a, b/,
  "xs.map(x => x)": /fn a, b/,
  "xs.map((x) => x)": /fn a, b/,
  "xs.fold(0, (a, b) => a + b)": /fn a, b/,
  "c === 1": /write `==`/,
  "var x := 1; x++; x": /x \+= 1/,
  "xs.length": /size\(\)/,
  "c ? 1 : 2": /if \(c\)/,
  "// a note": /\(\* … \*\)/,
  "def x := 1 // a note": /\(\* … \*\)/,
  "for (let i = 0; i < 3; i++) { }": /for x in xs/,
  "xs.push(3); xs": /does nothing/,
  "var ys := []; ys[0] := 1; ys": /has no index to assign/,
  "def x := 1; x := 2": /made by `def`/,
  "var n := 0; xs.map(fn x { n += x })": /cannot assign `n`/,
  "def [a, a] := xs; a": /twice/,
  break: /loop/,
};

for (const [body, expected] of Object.entries(MISTAKES))
  test(`explains ${body}`, (t) => {
    const [{ severity, line, message, hint }] = diagnosticsOf(inBlock(body));
    t.deepEqual([severity, line], ["error", 3]);
    t.regex(`${message} ${hint}`, expected);
  });

const FAULTS = {
  "xs[5]": [3, /`\[5\]`|`\[…\]`|index 5/],
  "1 / (xs[0] - 1)": [3, /`\/` cannot divide by 0/],
  "def [a, b] := xs; a": [1, /pattern/],
};

for (const [body, [column, reason]] of Object.entries(FAULTS))
  test(`a fault in ${body} is placed in the block`, async (t) => {
    for (const optimize of [true, false]) {
      const { f } = await load(inBlock(body), { optimize });
      const fault = t.throws(() => f([1], true));
      t.like(fault, { line: 3, column, definition: "f" });
      t.regex(fault.reason, reason);
    }
  });
