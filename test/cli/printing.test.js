import { unwrap } from "../../dist/runtime/expression.js";
import { atomsOf } from "../../dist/runtime/values.js";
import test from "ava";
import { whyStuck } from "../../dist/src/tools/cli/run/stuck.js";
import { printerFor } from "../../dist/src/tools/cli/run/styles.js";
import { evaluate, Expression } from "../../dist/src/tools/api/index.js";

const styles = { json: await printerFor({ style: "json" }), text: await printerFor({ style: "text" }) };
const printed = (style, source) => [...styles[style](evaluate(source))].join("");

test("JSON keeps integers exact, and gives a Map as pairs", (t) => {
  t.is(
    printed("json", '[n=_9007199254740993;"__proto__"=[1="a\\n";2=b]]'),
    '{"n":-9007199254740993,"__proto__":[[1,"a\\n"],[2,"b"]]}',
  );
  t.is(printed("json", ""), "[]");
});

test("JSON nests to any depth", (t) => {
  let value = ["x"];
  for (let depth = 1; depth < 50_000; depth++) value = [value];
  t.is([...styles.json(Expression.from(value))].join(""), `${"[".repeat(50_000)}"x"${"]".repeat(50_000)}`);
});

test("text is unquoted, with a line for each pair", (t) => {
  t.is(printed("text", '"a\\"b"'), 'a"b');
  t.is(printed("text", '["a\\tb"]'), "a\tb");
  t.is(printed("text", '["n: " 3 4;=;["x"]=[1;2]]'), "n: 3 4\n\nx\t[1;2]");
  t.is(printed("text", '["a"] ["b"] 12 _["c"]'), 'a b 12 _["c"]');
  t.is(printed("text", "12"), "12");
});

test("text is streamed", (t) => {
  const [first, second] = styles.text(evaluate('1000000000000000000000 ["line"] *'));
  t.is(first + second, "line\nline");
});

test("the first stuck operator is explained", (t) => {
  const why = (source) => whyStuck(atomsOf(unwrap(evaluate(source))));
  t.regex(why("1 + 2 *"), /`\+` needs 2 operands, but has 1; is an argument missing/);
  t.regex(why('"ab" `'), /'`' needs 1 operand, but "ab" is bare text; as an operand it is written \["ab"\]/);
  t.regex(why("{a b=a}"), /the lambda \{a b=a\} needs 2 operands, but has none/);
  t.regex(why("undefined 1 +"), /outside its domain/);
  t.is(why("x [+] 1"), undefined);
});
