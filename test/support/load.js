import { compile } from "../../dist/src/compiler/compile.js";

const runtime = new URL("../../dist/runtime/index.js", import.meta.url).href;

/** Compiles a source and imports the module. */
export function load(source, options) {
  const { code } = compile(source, { runtime, ...options });
  return import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`);
}
