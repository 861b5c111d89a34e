import test from "ava";
import { diagnosticsOf, messagesOf } from "../support/front-end.js";

const flagged = (source) => diagnosticsOf(source).map(({ span }) => source.slice(span.start, span.end));

const flags = test.macro({
  title: (_, source, ...names) => `${source} ${names.length > 0 ? "draws a warning" : "draws none"}`,
  exec: (t, source, ...names) => t.deepEqual(flagged(`import "std"; ${source}`), names),
});

test("a near miss names what was meant", (t) => {
  t.deepEqual(messagesOf('import "std";\n[1] [odd] filtr'), [
    "main.ench:2:11: warning: `filtr` is not defined; did you mean `filter`?",
  ]);
  t.regex(messagesOf("{count=cuont}")[0], /did you mean `count`/);
});

test("a library word asks for its import, or its prefix", (t) => {
  t.regex(messagesOf("1 dup")[0], /`dup` is not defined; it is a library word, which needs `import "std";`/);
  t.regex(messagesOf('import "std" as s; 1 dup')[0], /did you mean `s.dup`/);
  t.deepEqual(messagesOf("[dup] [first;last]"), []);
});

test("a defined name as a key points to $", (t) => {
  t.like(diagnosticsOf('import "std"; [size=3]'), [
    { severity: "warning", column: 16, hint: "write `$size` for the plain symbol" },
  ]);
});

test(flags, "1 dpu 1 2 swp Drop wrap_eahc", "dpu", "swp", "Drop", "wrap_eahc");
test(flags, "unused = {a=a dupp};", "dupp");
test(flags, "$(maxx(1, 2) + 1) $(0 || abss(1))", "maxx", "abss");
test(flags, "1 [dupp] . [1 dropp] 2 @", "dupp", "dropp");
test(flags, "1 3 [dupp] * .", "dupp");
test(flags, "[1;2] [dupp *] map [nott] filter 0 [subb] fold", "dupp", "nott", "subb");
test(flags, "1 [[dupp] apply] [dropp] if", "dupp", "dropp");
test(flags, "1 [dupp] [dropp] while", "dupp", "dropp");
test(flags, "1 [dupp] 2 swap times", "dupp");
test(flags, "twice = {f=f . f .}; 1 [dupp] twice", "dupp");
test(flags, "twice = {f==f f}; 1 [dupp] twice", "dupp");
test(flags, "body = [dupp]; 1 body apply", "dupp");
test(flags, "[1 dupp;2] eval", "dupp");

test(flags, "x y a b 1 [yes] [no] if red done");
test(flags, "[dupp] [[dupp]] . [dupp] size [1 dupp] wrap");
test(flags, "map = drop; [dupp] map");
test(flags, "[apple;list;value] first");
test(flags, "[name=1] [key] lookup [apple] [apple] eq");
test(flags, "[value 1 +] [value=2] ^ . value");
test(flags, "$dupp [$size=3] [size] [1 size=3] {size=[size=3]}");
test(flags, "apple pie = cake; apple");
