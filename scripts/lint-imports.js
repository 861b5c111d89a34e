// ESLint rules that hold the shape of the source: folders import one way, and circles stay small.
import { readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

const isRelative = (specifier) => specifier.startsWith(".");
const targetOf = (file, specifier) => resolve(dirname(file), specifier).replace(/\.js$/, ".ts");

/** Calls back with each relative import of a file, and the file that it names. */
function eachImport(context, check) {
  const visit = ({ source }) => {
    if (typeof source?.value === "string" && isRelative(source.value))
      check(source, targetOf(context.filename, source.value));
  };
  return { "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": visit };
}

/** Its options are folders and files, each of which may import only from itself and those before it. */
const oneWay = {
  meta: { schema: { type: "array", items: { type: "string" } } },
  create(context) {
    const layers = context.options;
    const layerOf = (file) => {
      const path = relative(context.cwd, file).replaceAll("\\", "/");
      return layers.findIndex((layer) => path === layer || path.startsWith(`${layer}/`));
    };
    const own = layerOf(context.filename);
    if (own < 0) return { Program: (node) => context.report({ node, message: "Give this file's folder a layer." }) };
    return eachImport(context, (node, target) => {
      if (layerOf(target) > own)
        context.report({ node, message: `${layers[own]} may not import from ${layers[layerOf(target)]}.` });
    });
  },
};

const importsOnDisk = new Map();

/** The files that are loaded before one can run. Types are not. */
function valueImports(file, text) {
  const { statements } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  return statements
    .filter((node) => node.moduleSpecifier && !(node.importClause ?? node).isTypeOnly)
    .map(({ moduleSpecifier }) => moduleSpecifier.text)
    .filter(isRelative)
    .map((specifier) => targetOf(file, specifier))
    .filter(ts.sys.fileExists);
}

/** Its option is the most files that may all reach one another. */
const smallCircles = {
  meta: { schema: [{ type: "integer" }] },
  create({ filename, sourceCode, options: [most], report, cwd }) {
    const graph = new Map([[filename, valueImports(filename, sourceCode.text)]]);
    for (const imports of graph.values()) {
      for (const file of imports.filter((file) => !graph.has(file))) {
        if (!importsOnDisk.has(file)) importsOnDisk.set(file, valueImports(file, readFileSync(file, "utf8")));
        graph.set(file, importsOnDisk.get(file));
      }
    }
    const circle = new Set([filename]);
    for (const member of circle) for (const [file, imports] of graph) if (imports.includes(member)) circle.add(file);
    const names = [...circle].map((file) => relative(cwd, file)).join(", ");
    const message = `A circle of imports has more than ${most} files: ${names}.`;
    return circle.size > most ? { Program: (node) => report({ node, message }) } : {};
  },
};

export default { rules: { "one-way": oneWay, "small-circles": smallCircles } };
