/** The same scattered integers every time. */
export const integers = (count, below, seed) =>
  Array.from({ length: count }, () => (seed = (seed * 48271) % 2147483647) % below);
