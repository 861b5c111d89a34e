import test from "ava";
import { done, project } from "../support/project.js";

const SOURCE = `import "std/strict";
triangle (n: int -- int) = \${
  var total := 0 (* so far *)
  for i in 1..n {
    if (i > 100) { break }
    total += i
  }
  [total]
    .first()
};
4 triangle
`;

test("inspect shows the expansion, which reads back", async (t) => {
  const { enchilada } = project(t, { "t.ench": SOURCE });
  t.regex((await enchilada(["inspect", "t.ench"])).stdout, /Blocks[^]*for_entries/);
  const { stdout } = await enchilada(["inspect", "t.ench", "--stage", "expanded"]);
  t.notRegex(stdout, /\$\{/);
  t.deepEqual(await enchilada(["run", "-"], { input: stdout }), done("10\n"));
});

test("a stored block keeps its statements apart, whatever its layout", async (t) => {
  const { enchilada } = project(t, { "t.ench": SOURCE, "u.ench": SOURCE.replace("(* so far *)\n", ";") });
  const put = async (file) => (await enchilada(["store", "put", file, "--store", "s"])).stdout.trim();
  const reference = await put("t.ench");
  t.is(await put("u.ench"), reference);
  t.deepEqual(
    await enchilada(["run", "-e", `import ${reference}; ${reference} triangle`, "--store", "s"]),
    done("55\n"),
  );
});

test("the REPL takes a block over several lines", async (t) => {
  const { enchilada } = project(t);
  t.deepEqual(await enchilada(["repl"], { input: `${SOURCE}\${\n  def a := 2\n  triangle(a)\n}\n` }), done("10\n3\n"));
});
