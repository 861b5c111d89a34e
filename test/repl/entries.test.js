import { writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { complete } from "../../dist/src/tools/repl/completion.js";
import { Interpreter } from "../../dist/src/tools/repl/interpreter.js";
import { enchilada, temporaryFolder } from "../support/stores.js";

/** Enters texts in this thread, and gives what each has printed. */
function sitting() {
  let printed;
  const send = ({ kind, text }) => void (text === undefined || printed.push(kind === "result" ? text : `! ${text}`));
  const interpreter = new Interpreter({ store: "memory", color: false, longest: 2000 }, { send, watch() {} });
  return async (text) => {
    printed = [];
    await interpreter.enter({ text, isLast: true });
    return printed.join("\n");
  };
}

const session = test.macro(async (t, ...exchanges) => {
  const enter = sitting();
  for (const [text, expected] of exchanges)
    t[typeof expected === "string" ? "is" : "regex"](await enter(text), expected, text);
});

test("the slot", session, ["()", ""], ["=1 2 +", "3"], ["() () *", "9"], [" = () x", "3 x"], ["2 {x=[()]}", "[3 x]"]);

test(
  "definitions, rules and imports last, and a name can be defined again",
  session,
  ['import "std"; a = 1; b = a dup;', ""],
  ["p q = b;", ""],
  ["a = 2; p q", "2 2"],
  ["b", "2 2"],
);

test(
  "a definition keeps what the slot held",
  session,
  ["=[a]", "[a]"],
  ["k = ();", ""],
  ["=2", "2"],
  ["k ()", "[a] 2"],
);

test(
  "an error keeps the slot and the definitions",
  session,
  ["=a = 1; 5", "5"],
  ["=a = 2; ]", /^! <repl>:1:9: error/],
  ['import "./none.ench";', /cannot find the module/],
  ["=1000000000000 ~ !", /^! cannot force/],
  ["a ()", "1 5"],
);

test(
  "tracing",
  session,
  [".t", ""],
  ["=1 2 + 3 4 + *", "1 2 + 3 4 + * ==\n3 7 * ==\n21"],
  [".n", ""],
  ["() 1 +", "22"],
);

test(
  "a huge result is cut short, with its size",
  session,
  ["=1000000000000000000000000 ~", /^\[0;1;2;[\d;]{300,400}… \(1000000000000000000000000 pairs\)$/],
  ['["😀"] 5000 * .', /^"(😀)+… \(5000 characters\)$/u],
  ["[a] 5000 * .", /… \(5000 atoms\)$/],
  ["$(10 ** 5000)", /^10+… \(5001 digits\)$/],
);

test(
  "a long evaluation, which is compiled, sees the slot and the definitions",
  session,
  ['import "std"; step = () +;', ""],
  ["=3", "3"],
  ["step = 2 +; 0 300000 [step () +] times", "1500000"],
);

test(
  "commands",
  session,
  [".js", /nothing has been entered/],
  [".js 1 2 +", /export default/],
  [".help", /\.load FILE/],
  [".save", /no command `\.save`/],
  [".s now", /nothing may follow/],
  [".load", /needs the name of a file/],
  [". s", ". s"],
);

test("a saved slot can be used by its reference", async (t) => {
  const enter = sitting();
  await enter("=f = [f]; [1;2] f");
  t.is(await enter(`${await enter(".s")} .`), "[1;2] [f]");
});

test("a loaded file finds the imports beside it, and its definitions last", async (t) => {
  const [folder, enter] = [temporaryFolder(t), sitting()];
  writeFileSync(join(folder, "a.ench"), 'import "./b.ench" as b; a = b.n 1 +; a');
  writeFileSync(join(folder, "b.ench"), "n = 6;");
  t.is(await enter(`.load ${join(folder, "a.ench")}`), "7");
  t.is(await enter("c = a a *; c"), "49");
});

test("piped input gives one line for each complete expression, and nothing else", async (t) => {
  const input = '\uFEFF=[1;\r\n2]\n\n(* a\ncomment *)\nf = {x=\n\nx x};\n"a\n.exit\n" 3 f\n0 .\n()\n.exit\n4\n';
  t.like(await enchilada(t, ["repl"], { input }), {
    status: 0,
    stderr: "",
    stdout: '[1;2]\n"a\\n.exit\\n" 3 3\n\n[1;2]\n',
  });
});

test("piped input goes on after an error, and reports a bracket left open at its end", async (t) => {
  const { status, stdout, stderr } = await enchilada(t, ["repl"], { input: "]\n1\n[2" });
  t.deepEqual([status, stdout], [1, "1\n"]);
  t.regex(stderr, /nothing to close[^]*never closed/);
});

test("a definition or a rule goes on until its `;`", async (t) => {
  const input = 't = 1 2 +\n  3 +;\nt\nu =\n\n[1;\n2]\n(* ; *) ";"\n; p q =\nu\n;\np q\n';
  t.like(await enchilada(t, ["repl"], { input }), { status: 0, stderr: "", stdout: '6\n[1;2] ";"\n' });
});

test("a definition that a command or the input's end cuts short is an error", async (t) => {
  const { status, stdout, stderr } = await enchilada(t, ["repl"], { input: "t = 1\n.n\nt\nu = 2\n" });
  t.deepEqual([status, stdout, stderr.match(/expected `;`/g).length], [1, "t\n", 2]);
});

test("completion offers names, qualified names and commands", (t) => {
  const names = ["g.area", "size", "skip"];
  t.deepEqual(complete("[1] s", names), [["size", "skip"], "s"]);
  t.deepEqual(complete("2 g.a", names), [["g.area"], "g.a"]);
  t.deepEqual(complete("q.si", names), [["size"], "si"]);
  t.deepEqual(complete(".l", names), [[".load"], ".l"]);
});
