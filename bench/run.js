// npm run bench [-- NAME…]: everything, or just some programs, a suite of them, or one of these.
const OTHERS = {
  rule: "./peers/rule.js",
  command: "./peers/command.js",
  threads: "./threads.js",
  serve: "./peers/serve.js",
  sequences: "./sequences.js",
};
const only = process.argv.slice(2);

await (await import("./programs.js")).run(only);
for (const [name, file] of Object.entries(OTHERS))
  if (only.length === 0 || only.includes(name)) await (await import(file)).run();
