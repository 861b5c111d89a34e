import test from "ava";
import { messagesOf } from "../support/front-end.js";
import { done, project } from "../support/project.js";

const WARNINGS = {
  "{n=n 0 gt [n n] [0] if}": /^2:21: warning: the branches of this `if` leave different numbers of values/,
  "(* ( xs -- n ) *) mean = {xs n=xs sum n div};": /^2:19: warning: the comment says .* takes 2 values and leaves 1/,
  "[1;2;3] [+] fold": /^2:13: warning: `fold` takes a list, a start value and a quotation/,
  '{row=row "," split}': /^2:14: warning: `split` is given bare text/,
  "{x=x 0 gt 1 0 if}": /^2:15: warning: `if` needs a quotation, but is given the number 1/,
  "{xs=xs size 2 > [1] [0] if}": /^2:15: warning: `>` is given two integers/,
  "{row=row [last] lookup}": /^2:11: warning: `last` is a word of the library/,
  "[1;2;3] lenght": /^2:9: warning: `lenght`/,
  "0 5 [1 2] times": /^2:11: warning: each turn of this `times` leaves 2 more/,
};

const ERRORS = {
  "[1;2] [dup] map": /^2:7: error: `map` needs a quotation that takes 1 value and gives 1, but this one gives 2/,
  "[1;2] 0 [+ +] fold": /^2:9: error: `fold` needs a quotation that takes 2 values and gives 1, but this one takes 3/,
  '{xs=1 "abc" take}': /^2:13: error: `take` needs .*, but is given the number 1/,
  '{xs=xs size "a" +}': /^2:17: error: `\+` cannot take an integer and the text "a"/,
  'type P (x: int); f (p: P -- int) = p "z" get;': /^2:42: error: the type `P` has no field `z`/,
  "f (a: int, b: int -- int) = a b +; g (n: int -- int) = n f;":
    /^2:58: error: `f` needs 2 values, but there is only 1/,
  'f (a: int -- int) = a; "x" f': /^2:28: error: `f` needs `int` for its input `a`, but is given the text "x"/,
  "f (x: int -- int) = x x;": /^2:3: error: the signature gives 1 value, but the body leaves 2/,
  "f (x: int -- text) = x 1 +;": /^2:3: error: the signature gives `text`, but the body gives an integer/,
  "{xs=xs 3 index_of _1 eq}": /^2:22: warning: `index_of` gives null/,
  "f (x: Pont -- int) = 1; type Point (x: int);": /^2:7: error: .*`Pont`/,
};

for (const [library, cases] of Object.entries({ std: WARNINGS, "std/strict": ERRORS })) {
  for (const [source, message] of Object.entries(cases)) {
    test(`with "${library}", ${source} is caught`, (t) => {
      const messages = messagesOf(`import "${library}";\n${source}`);
      t.is(messages.length, 1, messages.join("\n"));
      t.regex(messages[0].replace("main.ench:", ""), message);
    });
  }
}

test("nothing is said of code that cannot be followed, or that is not sure to go wrong", (t) => {
  for (const source of [
    "{f=1 f apply +}",
    '{x=x is_text [x "a" +] [x 1 +] if}',
    '{x=x [1] ["a"] if 1 +}',
    '[1 "a" +]',
    '0 [1 "a" +] when',
    '{x=x [1] ["no" fail] if}',
  ])
    t.deepEqual(messagesOf(`import "std/strict"; ${source}`), [], source);
});

test("check --deny-warnings fails on a warning", async (t) => {
  const { enchilada } = project(t, { "f.ench": 'import "std"; {n=n [n n] [0] if}' });
  t.like(await enchilada(["check", "f.ench"]), { status: 0 });
  t.like(await enchilada(["check", "--deny-warnings", "f.ench"]), { status: 1 });
});

test("an `undefined` is placed, even in a lazy list", async (t) => {
  const { enchilada } = project(t, { "f.ench": 'import "std";\n{xs=[0;5] [{i=xs i at}] map}' });
  const note =
    "note: the result holds `undefined`:\n  f.ench:2:20: `at` was given something outside its domain, and gave `undefined`\n";
  t.deepEqual(await enchilada(["run", "f.ench", "[7;8]"]), done("[7;undefined]\n", note));
});
