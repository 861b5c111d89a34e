// Each bundler, behind one function that builds app.js into out/bundle.mjs with a source map.
import { build as esbuild } from "esbuild";
import { rollup } from "rollup";
import { build as vite } from "vite";
import webpack from "webpack";
import esbuildPlugin from "enchilada-lang/esbuild";
import rollupPlugin from "enchilada-lang/rollup";
import vitePlugin from "enchilada-lang/vite";
import webpackPlugin from "enchilada-lang/webpack";

export const esbuildOptions = ({ path }, options) => ({
  entryPoints: [path("app.js")],
  outfile: path("out/bundle.mjs"),
  bundle: true,
  format: "esm",
  sourcemap: true,
  logLevel: "silent",
  plugins: [esbuildPlugin(options)],
});

export const rollupOptions = ({ path }, options) => ({
  input: path("app.js"),
  output: { file: path("out/bundle.mjs"), sourcemap: true },
  plugins: [rollupPlugin(options)],
  onwarn() {},
});

export const viteOptions = ({ path, folder }, options) => ({
  root: folder,
  configFile: false,
  logLevel: "silent",
  plugins: [vitePlugin(options)],
  build: {
    outDir: "out",
    sourcemap: true,
    minify: false,
    lib: { entry: path("app.js"), formats: ["es"], fileName: () => "bundle.mjs" },
  },
});

export const webpackOptions = ({ path, folder }, options) => ({
  mode: "none",
  context: folder,
  entry: "./app.js",
  devtool: "source-map",
  experiments: { outputModule: true },
  output: { path: path("out"), filename: "bundle.mjs", module: true },
  plugins: [webpackPlugin(options)],
});

export const bundlers = {
  esbuild: (...args) => esbuild(esbuildOptions(...args)),
  vite: (...args) => vite(viteOptions(...args)),
  async rollup(...args) {
    const options = rollupOptions(...args);
    await (await rollup(options)).write(options.output);
  },
  webpack: (...args) =>
    new Promise((resolve, reject) =>
      webpack(webpackOptions(...args), (error, stats) =>
        error || stats.hasErrors() ? reject(error ?? new Error(stats.toString("errors-only"))) : resolve(),
      ),
    ),
};
