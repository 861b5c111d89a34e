// How long the command takes to start, beside a bare Node. The aim is at most 3 times.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const ROUNDS = 31;
const command = fileURLToPath(new URL("../bin/enchilada.js", import.meta.url));
const cases = {
  "node -e 1": ["-e", "1"],
  "enchilada run -e 1": [command, "run", "-e", "1"],
  "enchilada run, with std": [command, "run", "-e", 'import "std"; 10 ~ sum'],
};

// Taking turns keeps a change in the machine's load from favouring any one case.
const times = Object.values(cases).map(() => []);
for (let round = 0; round < ROUNDS; round++) {
  for (const [index, args] of Object.values(cases).entries()) {
    const start = performance.now();
    execFileSync(process.execPath, args);
    times[index].push(performance.now() - start);
  }
}

const medians = times.map((list) => list.sort((a, b) => a - b)[list.length >> 1]);
for (const [index, name] of Object.keys(cases).entries())
  console.log(
    `${name.padEnd(26)}${medians[index].toFixed(0).padStart(5)} ms${(medians[index] / medians[0]).toFixed(2).padStart(7)}×`,
  );
