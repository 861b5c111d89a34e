// Runs the manual. Each page has a scratch project, in which its blocks of code are taken in order, by their languages:
//
//   any, with a file's name after it   is written to that file; a source is compiled too
//   enchilada                          is linked after those before it, and each `a ==> b` must hold
//   console                            has each `$` line run by a shell, and the rest is how the output starts
//   js                                 is run, and each `a; // JSON` must hold
//   sh                                 only installs, which test/integrations and .ci/run do
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import test from "ava";
import { compile } from "../../dist/src/tools/api/index.js";
import { link } from "../../dist/src/compiler/modules/link.js";
import { interpret } from "../../dist/src/compiler/terms/interpret.js";
import { command, project, root, until } from "../support/project.js";
import { freePort } from "../support/redis.js";

const GENERATED = ["std.md", "strict-library.md"];
const pages = [
  "README.md",
  "examples/README.md",
  ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") && !GENERATED.includes(name) ? `docs/${name}` : [])),
];
const textOf = (page) => readFileSync(page, "utf8");
const PROGRAMS = { enchilada: command, tsc: join(root, "node_modules/typescript/bin/tsc") };

function scratchFor(t) {
  const scratch = project(t, { "package.json": "{}" }, { installed: true });
  cpSync(join(root, "examples"), scratch.path("examples"), {
    recursive: true,
    filter: (path) => basename(path) !== "web",
  });
  for (const [name, path] of Object.entries(PROGRAMS)) {
    scratch.write(`node_modules/.bin/${name}`, `#!/bin/sh\nexec "${process.execPath}" "${path}" "$@"\n`);
    chmodSync(scratch.path(`node_modules/.bin/${name}`), 0o755);
  }
  const env = {
    PATH: `${scratch.path("node_modules/.bin")}:${process.env.PATH}`,
    ENCHILADA_STORE: scratch.path("store"),
    no_proxy: "*",
  };
  return { ...scratch, env };
}

const runners = {
  enchilada(t, code, page) {
    // An example is one line, and a declaration runs to the `;` that ends a line.
    for (const entry of code.match(/^.* ==> .*$|^\S[^]*?(;$|(?![^]))/gm)) {
      const [source, expected] = entry.split(" ==> ");
      const linked = link(source, { scope: page.scope });
      page.scope = linked.scope;
      if (expected) t.is(String(interpret(linked.program)()), expected, source);
    }
  },
  async console(t, code, { start, env }) {
    for (const port of new Set(code.match(/(?<=--port )\d+/g))) code = code.replaceAll(port, await freePort());
    for (const [, line, expected] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const stays = line.endsWith(" &");
      const child = start("sh", ["-c", stays ? `exec ${line.slice(0, -2)}` : line], { env });
      await (stays ? until(() => child.out || child.exitCode !== null) : child.ended);
      const output = child.out + (stays ? "" : child.err);
      // Of an error, only the first line is shown.
      t.is((/: error: /.test(expected) ? output.split("\n")[0] : output).trimEnd(), expected.trimEnd(), line);
    }
  },
  async js(t, code, { write, node }) {
    const checked = code.replace(
      /^(?!import|const)(\S.*(?:\n +\..*)*); \/\/ ([-\d"[{].*)$/gm,
      "assert.deepStrictEqual($1, $2);",
    );
    write("example.mjs", `import assert from "node:assert";\n${checked}`);
    t.like(await node(["example.mjs"]), { status: 0, stderr: "" }, code);
  },
  sh: (t, code) => t.regex(code, /^(npm (ci|install)|cd editors)/),
  "": (t, _, { name }) =>
    t.is(name, "docs/language.md", "a block needs a language, but in the page that has its own test"),
  ...Object.fromEntries(["text", "csv", "lua"].map((language) => [language, () => {}])),
};

const slugOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

for (const name of pages) {
  test(`the links, examples and commands in ${name} hold`, async (t) => {
    const prose = textOf(name).replace(/```[^]*?```|`[^`\n]*`/g, "");
    for (const [, path, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(name), path) : name;
      t.true(existsSync(target), path);
      if (anchor)
        t.true(
          textOf(target)
            .match(/(?<=^#+ ).*/gm)
            .map(slugOf)
            .includes(anchor),
          `${path}#${anchor}`,
        );
    }

    const page = { name, ...scratchFor(t) };
    for (const [, , language, file, code] of textOf(name).matchAll(/^( *)```(\w*) ?(.*)\n([^]*?)^\1```/gm)) {
      if (!file) await runners[language](t, code, page);
      else page.write(file, code);
      // A page that compiles a source itself would find this in its way.
      if (file.endsWith(".ench") && !textOf(name).includes(`$ enchilada compile ${file}`))
        page.write(file.replace(/ench$/, "mjs"), compile(code).code);
    }
  });
}
