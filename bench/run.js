// npm run bench [-- NAME…]: everything, or just some programs, or a suite: a folder here.
const only = process.argv.slice(2);

await (await import("./programs.js")).run(only);
if (only.length === 0 || only.includes("sequences")) await (await import("./sequences.js")).run();
