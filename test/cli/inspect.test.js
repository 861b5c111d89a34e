import test from "ava";
import { done, project } from "../support/project.js";

const stage = (t, name, source) => project(t).enchilada(["inspect", "-e", source, "--stage", name]);

test("the tokens and the tree", async (t) => {
  t.regex((await stage(t, "tokens", "1\n +")).stdout, /^1:1\tnumber\t1\n2:2\t\w+\t\+\n$/);
  t.like(JSON.parse((await stage(t, "ast", "_7")).stdout), { main: [{ kind: "number", negative: true, digits: "7" }] });
});

test("a rule's use has its place", async (t) => {
  t.deepEqual(await stage(t, "laws", "a b = c;\n a b"), done("<eval>:2:2: rule a b = c\n"));
});

test("with no stage it shows each in turn", async (t) => {
  const { stdout } = await project(t, { "f.ench": "{a=$(a // 2)}" }).enchilada(["inspect", "f.ench"]);
  const titles = ["Source", "Infix", "Residual program", "Laws applied", "JavaScript", "Left to the rewriter"];
  t.deepEqual(stdout.match(/(?<=^── ).*(?= ──$)/gm), titles);
  t.true(stdout.includes("\nf.ench:1:4: $(a // 2)  is  a 2 div\n"));
  t.true(stdout.includes("export default"));
});
