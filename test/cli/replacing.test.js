import { readlinkSync, symlinkSync } from "node:fs";
import test from "ava";
import { done, project } from "../support/project.js";

/** What version 0.1.0 wrote for an empty source. */
const released = {
  "f.mjs": `import {link} from "enchilada-lang/runtime";

const {define} = link(1);
const {entry} = define();

export default entry("");
//# sourceMappingURL=f.mjs.map
`,
  "f.mjs.map":
    '{"version":3,"sources":["f.ench"],"sourcesContent":[""],"names":[],"mappings":";;;;;eAAA","file":"f.mjs"}',
  "f.d.mts": `import type { Callable as $Callable } from "enchilada-lang/runtime";

/** The normal form of the arguments followed by the main expression. */
declare const $main: $Callable;
export default $main;
`,
};

const refusals = [
  ["f.mjs", 'import {link} from "enchilada-lang/runtime";\nexport default link(1);\n//# sourceMappingURL=f.mjs.map\n'],
  ["f.d.mts", "export default function f(): number;\n"],
  ["f.mjs.map", released["f.mjs.map"].replace("f.ench", "f.mts")],
  ["out/f.mjs", "", "--out-dir", "out"],
  ["f.d.ench.ts", "export {};\n", "--types"],
  ["g.d.ts", "export {};\n", "-o", "g.js"],
];

for (const [name, text, ...flags] of refusals) {
  test(`someone else's ${name} is kept, and nothing is written`, async (t) => {
    const { enchilada, list, read } = project(t, { "a.ench": "0", "f.ench": "1", [name]: text });
    const before = list();
    const { status, stderr } = await enchilada(["compile", flags[0] === "-o" ? "f.ench" : ".", ...flags]);
    t.is(stderr.split("\n")[0], `error: will not write over ${name}, which the compiler did not write`);
    t.deepEqual([status, list(), read(name)], [1, before, text]);
  });
}

test("a link is kept, whether it leads to someone else's file or to none", async (t) => {
  const { enchilada, path, read } = project(t, { "f.ench": "1", "mine.js": "mine" });
  symlinkSync("mine.js", path("f.mjs"));
  symlinkSync("gone", path("f.d.mts"));
  t.regex((await enchilada(["compile", "f.ench"])).stderr, /^error: will not write over f\.mjs, f\.d\.mts,/);
  t.deepEqual([read("mine.js"), readlinkSync(path("f.d.mts"))], ["mine", "gone"]);
});

test("the path that -o names is replaced, whoever wrote it", async (t) => {
  const { enchilada, read } = project(t, { "f.ench": "98765", "f.mjs": "mine" }, { installed: true });
  t.deepEqual(await enchilada(["compile", "f.ench", "-o", "f.mjs"]), done(""));
  t.regex(read("f.mjs"), /98765/);
});

test("what any version wrote is replaced, with whatever options and line ends", async (t) => {
  const checkedOut = Object.entries(released).map(([name, text]) => [name, text.replaceAll("\n", "\r\n")]);
  const { enchilada, read, write } = project(t, Object.fromEntries(checkedOut), { installed: true });
  for (const [index, flags] of [[], ["--standalone"], ["--runtime", "./f.ench", "--no-optimize"], []].entries()) {
    write("f.ench", `import "std"; f${index} = {x=x x * ~ sum}; 9876${index}`);
    t.deepEqual(await enchilada(["compile", "f.ench", ...flags]), done(""));
    t.regex(read("f.mjs"), new RegExp(`9876${index}`));
  }
});
