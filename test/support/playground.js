// Starts the real command, and a real browser to look at what it serves.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const command = fileURLToPath(new URL("../../bin/enchilada.js", import.meta.url));

const onPath = (name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));

/** Undefined if there is none. */
export const chromiumPath =
  process.env.CHROMIUM || ["chromium", "chromium-browser", "google-chrome"].flatMap(onPath).find(existsSync);

export async function launch() {
  const { chromium } = await import("playwright-core");
  const quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  return chromium.launch({ executablePath: chromiumPath, args: [...quiet, "--disable-gpu", "--no-first-run"] });
}

/** Gives the address and a way to stop the server, or else how the command ended. */
export function serve(port = 0) {
  const child = spawn(process.execPath, [command, "playground", "--port", String(port)]);
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  return new Promise((resolve) => {
    child.stdout.once("data", (line) => resolve({ url: String(line).trim(), stop: () => child.kill() }));
    child.once("close", (status) => resolve({ status, stderr }));
  });
}
