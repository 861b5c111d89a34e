import test from "ava";
import { compile } from "../../dist/src/compiler/compile.js";
import { load } from "../support/load.js";
import { project } from "../support/project.js";

const TEXT = "</script> </ScRiPt <!-- \u2028 \u2029 ${x} ` ' */ //# sourceMappingURL=x";
const ESCAPES = /<\/script|<!--|[\u2028\u2029]/i;
const source = `(* ${TEXT} *)\ntext = "${TEXT}";\n{x=text [text x]}`;

for (const standalone of [false, true]) {
  test(`text stays text${standalone ? " in a standalone module" : ""}`, async (t) => {
    const { code, declarations } = compile(source, { standalone, filename: `${TEXT}.ench` });
    t.notRegex(code + declarations, ESCAPES);
    t.deepEqual((await load(source, { standalone })).default(1).toJS(), [TEXT, [[TEXT, 1]]]);
  });
}

test("text stays text in the files that are written", async (t) => {
  const name = "<!-- \u2028 ${x} #%é";
  const { enchilada, read } = project(t, { [`${name}.ench`]: source }, { installed: true });
  t.like(await enchilada(["compile", `${name}.ench`]), { status: 0 });
  for (const extension of ["mjs", "d.mts", "mjs.map"]) t.notRegex(read(`${name}.${extension}`), ESCAPES);
  t.deepEqual(JSON.parse(read(`${name}.mjs.map`)).sourcesContent, [source]);
});

test("the same source gives the same bytes", (t) => {
  const program = 'import "std"; f = {n=n [n 1 sub f n *] [1] if}; [f] map sum';
  const first = compile(program);
  compile('import "std"; [dup *] map');
  t.deepEqual(compile(program), first);
});
