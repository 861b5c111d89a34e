// Generated modules of a given number of lines, each of which takes one number.
const lines = (count, lineAt) => Array.from({ length: count }, (_, i) => lineAt(i)).join("\n");

const KINDS = [
  (i) => `{x=x ${i} + 3 * 1000003 mod}`,
  (i) => `{x=x 2 mod [x f${i - 1}] [x ${i} +] if}`,
  (i) => `{n=0 n 7 mod range [f${i - 1}] map sum}`,
  (i) => `{n=n 0 gt [n 2 div f${i} n f${i - 2} +] [0] if}`,
];

export const sources = {
  "one long expression": (count) => lines(count, (i) => `${i} + 3 * 1009 %`),
  "a chain of definitions": (count) => `f0 = 1 +;\n${lines(count, (i) => `f${i + 1} = f${i} 3 * 1009 %;`)}\nf${count}`,
  "branches, loops and recursion": (count) =>
    `import "std";\n${lines(count, (i) => `f${i} = ${KINDS[i % KINDS.length](i)};`)}\nf${count - 1}`,
};
