import { readdirSync, readFileSync } from "node:fs";
import test from "ava";
import { compile, format } from "../../dist/src/tools/api/index.js";
import { done, project } from "../support/project.js";

const HEAD = 'import "std/strict";\n';

test("a fault is reported at its place, with status 1", async (t) => {
  const { enchilada } = project(t, {
    "o.ench": `${HEAD}cost = "price" get;\n[cost] map sum`,
    "in.json": '[{"price":19.99},{"n":null}]',
  });
  const stderr =
    'o.ench:2:16: error: `get` found no "price" in ["n"=null]\n  2 | cost = "price" get;\n    |                ^^^\n  hint: this is in the definition of `cost`\n';
  for (const flags of [[], ["--no-optimize"]])
    t.deepEqual(await enchilada(["run", "o.ench", "--input", "in.json", ...flags]), { status: 1, stdout: "", stderr });
});

test("--strict serves run, its arguments, --trace, inspect and the REPL", async (t) => {
  const { enchilada } = project(t);
  t.deepEqual(
    await enchilada(["run", "--strict", "-e", "sub show", "3", "0.5", "--trace"]),
    done('3 0.5 sub show ==\n2.5 show ==\n"2.5"\n'),
  );
  t.deepEqual(await enchilada(["run", "--strict", "-e", '["a";null;0.5]', "--json"]), done('["a",null,0.5]\n'));
  t.deepEqual(
    await enchilada(["inspect", "--strict", "-e", "1 2 divide $x", "--stage", "optimized"]),
    done(`${HEAD}0.5 $x\n`),
  );
  const { stdout, stderr } = await enchilada(["repl", "--strict"], { input: 'f = 0 divide;\n1 f\n"a" "b" +\n' });
  t.is(stdout, '"ab"\n');
  t.regex(stderr, /^<repl>:1:7: error: `divide` cannot divide by 0.*\n {2}1 \| f = 0 divide;/);
});

const ERRORS = {
  [`${HEAD}[1] lenght`]: /`lenght` is not defined; did you mean `size`\?/,
  [`${HEAD}{total=totl}`]: /did you mean `total`/,
  [`a = 1; ${HEAD}`]: /first declaration/,
  'import "std/strict" as s;': /with `as`/,
  [`${HEAD}import "std";`]: /only with `as`/,
  [`${HEAD}$(-2 ** 2)`]: /needs parentheses/,
};

for (const [source, message] of Object.entries(ERRORS))
  test(`refuses ${JSON.stringify(source)}`, (t) => t.throws(() => compile(source), { message }));

test("the formatter keeps fractions, and test runs examples", async (t) => {
  t.is(format(`${HEAD}1.5   $( 1e3/"a" )`), `${HEAD}1.5 $(1e3 / "a")\n`);
  const { enchilada } = project(t, { "h.ench": `${HEAD}(* 1 half ==> 0.50\n "a" half ==> ! *)\nhalf = 2 divide;` });
  t.deepEqual(await enchilada(["test", "h.ench"]), done("2 passed, 0 failed\n"));
});

test("the store holds strict modules and values as version 2, and all else as version 1", async (t) => {
  const { enchilada, path } = project(t, { "s.ench": `${HEAD}half = 2 divide; 0.5 half`, "k.ench": "two = 2; two" });
  const versions = (folder) =>
    readdirSync(path(folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .flatMap(
        (entry) =>
          /^enchilada (\d) (value|module)/.exec(readFileSync(`${entry.parentPath}/${entry.name}`, "latin1"))?.[1] ?? [],
      );
  const reference = (await enchilada(["store", "put", "s.ench", "--store", "two"])).stdout.trim();
  t.deepEqual(
    await enchilada(["run", "-e", `import ${reference}; ${reference} half`, "--store", "two"]),
    done("0.125\n"),
  );
  const input = '=[2.5;"";null;[1 sub]] 0 1.0e30 range [1 +] map\n.s\n';
  const saved = (await enchilada(["repl", "--strict", "--store", "two"], { input })).stdout.trim().split("\n").at(-1);
  t.deepEqual(
    await enchilada(["run", "--strict", "-e", `${saved} 5 at`, "--store", "two"]),
    done('[2.5;"";null;[1 sub]] 6\n'),
  );
  await enchilada(["store", "put", "k.ench", "--store", "one"]);
  t.deepEqual([versions("one"), versions("two")], [["1"], ["2", "2"]]);
});
