import { symlinkSync } from "node:fs";
import test from "ava";
import { compile, evaluate } from "../../dist/src/tools/api/index.js";
import { project } from "../support/project.js";

test("paths are relative to the importer, and packages are found as Node finds them", (t) => {
  const { path } = project(t, {
    "app/50% #1/a.ench": Buffer.from('\uFEFFimport "../b.ench"; a = b;', "utf16le"),
    "app/b.ench": "b = 1;",
    "node_modules/plain/50% #1.ench": "c = 2;",
    "node_modules/@org/mapped/package.json": '{ "exports": { "./d.ench": { "import": "./src/d.ench" } } }',
    "node_modules/@org/mapped/src/d.ench": "d = 3;",
  });
  const filename = path("app/main.ench");
  const source = 'import "./50% #1/a.ench"; import "plain/50% #1.ench"; import "@org/mapped/d.ench"; a c d';
  t.is(String(evaluate(source, { filename })), "1 2 3");
  t.throws(() => evaluate('import "@org/mapped/src/d.ench";', { filename }), { message: /1:8: error: the "exports"/ });
  t.throws(() => evaluate('import "gone/x.ench";', { filename }), {
    message: /cannot find the module "gone\/x\.ench"/,
  });
  t.throws(() => evaluate('import "../app";', { filename }), { message: /1:8: error: .* it is a folder/ });
});

test("a file is one module, however it is reached", (t) => {
  const { path } = project(t, { "lib/a.ench": "a = 1;", "loop.ench": 'import "./link/../loop.ench";' });
  symlinkSync(path("lib"), path("link"), "junction");
  const source = 'import "./lib/a.ench"; import "./link/a.ench"; a';
  t.deepEqual(compile(source, { filename: path("main.ench") }).dependencies, [path("lib/a.ench")]);
  const filename = `${path("lib")}/../loop.ench`;
  const { message } = t.throws(() => compile('import "./loop.ench";', { filename }));
  t.true(message.endsWith(`cycle: ${filename} -> ${filename}`));
});

test("the output is the same wherever the files lie", (t) => {
  const [one, other] = [1, 2].map(() => {
    const { path } = project(t, { "lib/g.ench": "g = {n=n n [1 + g] * .};" });
    const source = 'import "std"; import "../lib/g.ench"; g sum';
    const { code, map, declarations } = compile(source, { filename: path("app/f.ench") });
    return { code, map, declarations };
  });
  t.deepEqual(one, other);
});
