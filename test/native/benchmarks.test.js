import { readdirSync, readFileSync } from "node:fs";
import test from "ava";
import { twins } from "../../bench/strict/twins.mjs";
import { generate } from "../../dist/src/compiler/compile.js";
import { link } from "../../dist/src/compiler/modules/link.js";
import { instantiate } from "../optimizer/differential.js";

const SMALL_SIZES = { fannkuch: 5, "bfs-grid": 12, "symbolic-deriv": 4, mandelbrot: 6, "n-body": 5 };
const folder = new URL("../../bench/strict/", import.meta.url);

for (const name of readdirSync(folder).flatMap((file) => /^(.*)\.ench$/.exec(file)?.[1] ?? [])) {
  test(`strict/${name} agrees with its twin in all three ways, and its native code does all the work`, (t) => {
    const { program } = link(readFileSync(new URL(`${name}.ench`, folder), "utf8"), {});
    const size = twins[name].small ?? SMALL_SIZES[name] ?? 30;
    const [args, tally] = [twins[name].args?.(size) ?? [size], {}];
    for (const options of [{}, { native: false }, { optimize: false }]) {
      const { code, fallbacks } = generate(program, { ...options, mainOnly: true });
      t.deepEqual(instantiate(code, tally)(...args), twins[name].run(...args));
      if (options.optimize !== false)
        t.deepEqual(
          fallbacks.filter(({ reason }) => !reason.endsWith("if it was built then")),
          [],
        );
    }
    t.deepEqual(tally, { native: 1, compiled: 1 });
  });
}
