// Starts a server on loopback, and sends it a fixed number of calls, each of whose answers is checked.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";

export async function withServer(args, use) {
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "ignore"] });
  try {
    return await use(Number(new URL(String((await once(child.stdout, "data"))[0]).trim()).port), child);
  } finally {
    if (child.kill()) await once(child, "exit");
  }
}

/** Node's own client would take more of the machine than either server does. `callAt` gives a path, a body, a status and the answer's start. */
export async function load(port, count, connections, callAt) {
  let sent = 0;
  const oneConnection = (resolve, reject) => {
    const socket = connect(port, "127.0.0.1")
      .setEncoding("latin1")
      .setTimeout(120_000, () => socket.destroy(new Error("no answer")));
    let [text, call] = [""];
    function next() {
      if (sent === count) return resolve(socket.destroy());
      const [path, body] = (call = callAt(sent++));
      socket.write(`POST ${path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: ${body.length}\r\n\r\n${body}`);
    }
    socket
      .on("connect", next)
      .on("error", reject)
      .on("end", () => reject(new Error("the server hung up")));
    socket.on("data", (more) => {
      const [head, body] = (text += more).split("\r\n\r\n");
      if (body === undefined || body.length < Number(/content-length: (\d+)/i.exec(head)[1])) return;
      if (Number(head.slice(9, 12)) !== call[2] || !body.startsWith(call[3]))
        return socket.destroy(new Error(`${call} got ${text}`));
      text = "";
      next();
    });
  };
  await Promise.all(Array.from({ length: connections }, () => new Promise(oneConnection)));
}
