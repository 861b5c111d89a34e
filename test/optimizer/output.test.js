// Source above output, for each construct. Each is also run, and must finish in compiled code.
import test from "ava";
import { compile } from "../../dist/src/compiler/compile.js";
import { instantiate } from "./differential.js";

const std = (source) => `import "std";\n${source}`;

const CONSTRUCTS = {
  "arithmetic and lambdas": ["{a b=a a * b b * +}", [3, 4], "25"],
  "a counted loop": ["{n=1 n [2 *] * .}", [70], "1180591620717411303424"],
  "a loop over indices": ["{n=0 n ~ [{total i=total i i * + 1000003 %}] * .}", [10], "285"],
  "a condition and a comparison": ["{a b=a b & a ? {less=[b a - +] less * [a b - +] less 0 ? * + .}}", [3, 8], "5"],
  "a quotation applied to itself": [
    "[{a b self=b 0 ? {done=[a] done * [b a b % self self .] done 0 ? * + .}}] {gcd=gcd gcd .}",
    [12, 18],
    "6",
  ],
  "recursion by name": [std("fib = {n=$(n < 2) [n] [$(fib(n - 1) + fib(n - 2))] if};\nfib"), [10], "55"],
  "mutual tail calls": [std("even = {n=n [n 1 sub odd] [1] if};\nodd = {n=n [n 1 sub even] [0] if};\neven"), [7], "0"],
  while: [std("0 swap [dup] [{digits n=digits 1 + n 10 div}] while drop"), [12345], "5"],
  "range, filter, map and sum in one loop": [std("{n=0 n range [2 mod] filter [{x=x x *}] map sum}"), [6], "35"],
  "a zip of slices": [std("{s=s s 1 skip zip [*] map sum}"), [[1, 2, 3]], "8"],
  "a map that escapes": [std("{s k=s [k *] map}"), [[1, 2, 3], 5], "[5;10;15]"],
  "a list built in a loop": [std("[3 gt] filter"), [[1, 5, 2, 7]], "[5;7]"],
  "a record's fields": [std("{r=r [$w] lookup first r [$h] lookup first *}"), [{ w: 3, h: 4 }], "12"],
  "a free symbol": ["{x=x rate *}", [6], "42"],
  "a quotation that is also data": ["[1 +] {x q=x q . q \\}", [1], "2 [1;+]"],
  "a stack of unknown height": [std("{n=n ~ . n 1 sub [+] times}"), [4], "6"],
};

/** Without the text that the rewriter would run, which would bury the code. */
function shown(code) {
  return code.slice(code.search(/^(function|export|let) /m)).trim();
}

for (const [name, [source, args, expected]] of Object.entries(CONSTRUCTS)) {
  test(name, (t) => {
    const { code } = compile(source, { mainOnly: true });
    const tally = {};
    t.is(String(instantiate(code, tally).with({ rate: 7 })(...args)), expected);
    t.is(tally.compiled, 1);
    t.snapshot(`${source}\n\n${"─".repeat(40)}\n\n${shown(code)}`, "source and output");
  });
}
