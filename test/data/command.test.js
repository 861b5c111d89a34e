import test from "ava";
import { done, project } from "../support/project.js";

const TYPES = `import "std/strict";
type Row (name: text, n: number, ok: bool, note: text?);
type All (s: text, xs: list<int>, m: map<text, int>, k: map<int, text>, b: bool, o: int?, big: bigint, raw: bytes, x: any);
`;

function echo(t, type, input, ...flags) {
  const source = type ? `${TYPES}(x: ${type} -- ${type}) x` : TYPES;
  return project(t, { "e.ench": source }).enchilada(["run", "e.ench", "--input", "-", ...flags], { input });
}

test("JSON survives a round trip by its type", async (t) => {
  const empty = '{"s":"","xs":[],"m":{},"k":[],"b":false,"o":null,"big":0,"raw":[],"x":null}';
  const full =
    '{"s":"é","xs":[-1],"m":{"__proto__":1},"k":[[2,"b"]],"b":true,"o":0,"big":123456789012345678901,"raw":[255],"x":{"a":[0.5]}}';
  const text = `[${empty},${full}]\n`;
  t.deepEqual(await echo(t, "list<All>", text, "--from", "json", "--json"), done(text));
  t.deepEqual(
    await echo(t, "list<All>", `${empty}\r\n\n{"more":[{}],${full.slice(1)}`, "--from", "jsonl", "--json"),
    done(text),
  );
});

test("a JSON value of the wrong type is refused with its line and path", async (t) => {
  const row = '{"name":"a","n":1,"ok":true}';
  for (const [bad, message] of [
    [row.replace("1", '"1"'), /^<stdin>:2:17: error: input\[1\]\.n: expected `number`, but found the string "1"/],
    ['{"name":"a","ok":true}', /^<stdin>:2:1: error: input\[1\]\.n: this field of `Row` is missing/],
    [row.replace("}", ',"n":2}'), /input\[1\]\.n: this key appears twice/],
  ]) {
    const { status, stdout, stderr } = await echo(t, "list<Row>", `[${row},\n${bad}]`, "--from", "json");
    t.deepEqual([status, stdout], [1, ""]);
    t.regex(stderr, message);
  }
});

test("--csv keeps the type's order, and texts as texts", async (t) => {
  const rows = ["=1+1", "-x", "@a", "\ta", "\r", 'a,"b"\n'].map((name) => ({ ok: false, n: -2.5, name }));
  const cells = ["'=1+1", "'-x", "'@a", "'\ta", '"\'\r"', '"a,""b""\n"'];
  t.deepEqual(
    await echo(t, "list<Row>", JSON.stringify(rows), "--from", "json", "--csv"),
    done(`name,n,ok,note\n${cells.map((cell) => `${cell},-2.5,false,\n`).join("")}`),
  );
  t.deepEqual(await echo(t, "list<Row>", "[]", "--from", "json", "--csv"), done("name,n,ok,note\n"));
  t.like(await echo(t, "", '[{"a":1},{"a":[2]}]', "--from", "json", "--csv"), { status: 1, stdout: "" });
});

test("lines, text and bytes", async (t) => {
  t.deepEqual(await echo(t, "list<int>", "1\r\n\n 2\n", "--json"), done("[1,2]\n"));
  t.regex((await echo(t, "list<int>", "1\nx")).stderr, /^<stdin>:2:1: error: "x" is not a number/);
  t.deepEqual(await echo(t, "", "a\nb", "--from", "text"), done('"a\\nb"\n'));
  t.deepEqual(await echo(t, "bytes", Buffer.from([0, 255]), "--json"), done("[0,255]\n"));
  t.regex((await echo(t, "list<Row>", "name,n,ok")).stderr, /read as lines.*`--from`/);
});

test("a module that is not strict reads a table only when it is told to", async (t) => {
  const { enchilada } = project(t, { "t.csv": "b,a\n1,x\n" });
  const run = (...flags) => enchilada(["run", "-e", "", "--input", "t.csv", ...flags]);
  t.deepEqual(await run(), done('["b,a";"1,x"]\n'));
  t.deepEqual(await run("--from", "csv"), done('[[b="1";a="x"]]\n'));
  t.like(await run("--encoding", "klingon"), { status: 2 });
});

test("a signature that is given too few values says how to give them", async (t) => {
  const { enchilada } = project(t, {
    "bill.ench": 'import "std/strict"; (tip: int, prices: list<int> -- int) ${ tip + prices.sum() }',
    "prices.json": "[1, 2]",
  });
  for (const flags of [[], ["--input", "prices.json"], ["--no-optimize"]]) {
    const { status, stderr } = await enchilada(["run", "bill.ench", ...flags]);
    t.is(status, 1);
    t.regex(stderr, /hint: give `tip: int` and `prices: list<int>` after the program; --input reads/);
  }
});
