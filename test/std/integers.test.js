import test from "ava";
import fc from "fast-check";
import { agreesWith, integer } from "../support/words.js";

const abs = (a) => (a < 0n ? -a : a);
const mod = (a, b) => (b === 0n ? 0n : ((a % b) + b) % b);
const gcd = (a, b) => (b === 0n ? abs(a) : gcd(b, a % b));

function isqrt(n) {
  let root = 0n;
  for (let bit = 2n ** 64n; bit > 0n; bit >>= 1n) if ((root + bit) ** 2n <= n) root += bit;
  return root;
}

const unary = {
  abs,
  sign: (a) => Math.sign(Number(a)),
  not: (a) => a === 0n,
  isqrt: (a) => (a < 0n ? undefined : isqrt(a)),
  "dup * isqrt": abs,
};

const binary = {
  sub: (a, b) => a - b,
  div: (a, b) => (b === 0n ? 0n : (a - mod(a, b)) / b),
  rem: (a, b) => (b === 0n ? 0n : a % b),
  mod,
  gcd,
  band: (a, b) => a & b,
  bor: (a, b) => a | b,
  bxor: (a, b) => a ^ b,
  and: (a, b) => a !== 0n && b !== 0n,
  or: (a, b) => a !== 0n || b !== 0n,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  min: (a, b) => (a < b ? a : b),
  max: (a, b) => (a > b ? a : b),
};

for (const [code, expected] of Object.entries(unary)) test(agreesWith, code, [integer], expected);
for (const [code, expected] of Object.entries(binary)) test(agreesWith, code, [integer, integer], expected);
for (const word of ["eq", "ne", "lt", "le", "gt", "ge"])
  test(agreesWith, `dup ${word}`, [integer], (a) => binary[word](a, a));

const count = fc.bigInt(-70n, 70n);
const exponent = fc.bigInt(-2n, 40n);

test(agreesWith, "shl", [integer, count], (a, bits) => a << bits);
test(agreesWith, "shr", [integer, count], (a, bits) => a >> bits);
test(agreesWith, "pow", [integer, exponent], (base, e) => (e < 0n ? undefined : base ** e));
test(agreesWith, "modpow", [integer, exponent, integer], (base, e, m) => (e < 0n ? undefined : mod(base ** e, m)));

test(agreesWith, "[1] [2] if", [integer], (a) => (a === 0n ? 2 : 1));
test(agreesWith, "[1 +] when", [integer, integer], (a, flag) => (flag === 0n ? a : a + 1n));
test(agreesWith, "[3 *] times", [integer, count], (a, n) => (n < 0n ? a : a * 3n ** n));
test(agreesWith, "[dup abs 9 gt] [10 div] while", [integer], (a) => {
  while (abs(a) > 9n) a = binary.div(a, 10n);
  return a;
});
