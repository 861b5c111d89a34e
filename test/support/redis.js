// A Redis server of one's own, on loopback.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";

export const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** `folder` is for its files, and `settings` are as on its command line. */
export async function startRedis(folder, settings = [], port = undefined) {
  port ??= await freePort();
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--dir", folder, "--save", "", ...settings];
  const child = spawn("redis-server", args, { stdio: ["ignore", "pipe", "ignore"] });
  await new Promise((resolve, reject) => {
    let log = "";
    child.stdout.on("data", (text) => /Ready to accept/.test((log += text)) && resolve());
    child.on("exit", () => reject(new Error(log)));
  });
  return { child, port, location: `redis://127.0.0.1:${port}` };
}
