// Every way in which what `f.ench` means can change, for each watcher to follow.
import { renameSync, rmSync, symlinkSync } from "node:fs";
import { eventually } from "./project.js";

export const files = {
  "app.js": 'export { default } from "./f.ench";',
  "f.ench": 'import "./lib/g.ench"; g',
  "lib/g.ench": "g = 98700;",
};

function changesTo({ write, path }) {
  const define = (name, value) => write(name, `g = ${value};`);
  const offer = (file) => write("node_modules/p/package.json", JSON.stringify({ exports: { "./g": file } }));
  function link(target, name) {
    symlinkSync(target, path("new-link"));
    renameSync(path("new-link"), path(name));
  }

  // One that takes a value must bring it about. One that takes none must cause an error.
  return {
    "the file is edited": (value) => write("f.ench", `import "./lib/g.ench"; g ${value}`),
    "an import is edited": (value) => define("lib/g.ench", value),
    "its folder is renamed": () => renameSync(path("lib"), path("one")),
    "a link takes its place": (value) => (define("one/g.ench", value), link("one", "lib")),
    "the link is pointed elsewhere": (value) => (define("two/g.ench", value), link("two", "lib")),
    "an import is removed": () => rmSync(path("two/g.ench")),
    "it comes back, and imports from a new folder": () => write("two/g.ench", 'import "../a/b/h.txt"; g = h;'),
    "the folder is made": (value) => write("a/b/h.txt", `h = ${value};`),
    "a missing package is imported": () => write("f.ench", 'import "p/g"; g'),
    "it is installed"(value) {
      define("node_modules/p/old.ench", value);
      offer("./old.ench");
    },
    "its exports change": (value) => (define("node_modules/p/new.ench", value), offer("./new.ench")),
  };
}

/** `state()` gives the watcher's latest code, and how many failures it has had. */
export async function followsEveryChange(t, scratch, state) {
  const shows = (value) => async () => (await state()).code.includes(value);
  t.true(await eventually(shows(98700)));
  for (const [index, [title, change]] of Object.entries(changesTo(scratch)).entries()) {
    const { failures } = await state();
    change(98701 + index);
    const hasFailed = async () => (await state()).failures > failures;
    t.true(await eventually(change.length > 0 ? shows(98701 + index) : hasFailed), title);
  }
}
