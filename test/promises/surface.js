// The public names of a checkout: what each entry point exports, and each command's flags.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

/** `commands` is the path of the command's table, which is no entry point. */
export async function surfaceOf(root, commands) {
  const at = (path) => new URL(path, pathToFileURL(`${root}/`));
  const surface = {};
  for (const [name, path] of Object.entries(JSON.parse(readFileSync(at("package.json"), "utf8")).exports)) {
    // Importing the loader would install it.
    const isInert = path.endsWith(".js") && name !== "./register";
    surface[`enchilada-lang${name.slice(1)}`] = isInert ? Object.keys(await import(at(path))) : [];
  }
  const { Expression, link } = await import(at("dist/runtime/index.js"));
  surface.Expression = [Expression, Expression.prototype].flatMap(Object.getOwnPropertyNames).sort();
  surface["link(1)"] = Object.keys(link(1));
  const { commands: table, globalOptions } = await import(at(commands));
  for (const { name, options } of table) {
    const flags = Object.entries({ ...globalOptions, ...options });
    surface[`enchilada ${name}`] = flags.flatMap(([flag, { alias = [], choices = [] }]) => [
      `--${flag}`,
      ...[alias].flat().map((short) => `-${short}`),
      ...choices.map((choice) => `--${flag} ${choice}`),
    ]);
  }
  return surface;
}
