// npm run bench [-- NAME…]: everything, or just some programs, or a suite: a folder here, `rule`, `command`
// or `sequences`.
const only = process.argv.slice(2);

await (await import("./programs.js")).run(only);
if (only.length === 0 || only.includes("rule")) await (await import("./peers/rule.js")).run();
if (only.length === 0 || only.includes("command")) await (await import("./peers/command.js")).run();
if (only.length === 0 || only.includes("sequences")) await (await import("./sequences.js")).run();
