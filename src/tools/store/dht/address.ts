import { lookup } from "node:dns/promises";
import { StoreError } from "../error.js";

export interface Address {
  /** In IPv4's dotted form, the only one that a packed contact can hold. */
  readonly host: string;
  readonly port: number;
}

export const LOOPBACK = "127.0.0.1";

export function isLoopback(host: string): boolean {
  return host.startsWith("127.");
}

export function spelling({ host, port }: Address): string {
  return `dht://${host}:${port}`;
}

export async function findHost(name: string): Promise<string> {
  try {
    return (await lookup(name, { family: 4 })).address;
  } catch {
    throw new StoreError(`cannot find an IPv4 address for ${JSON.stringify(name)}`);
  }
}

export async function findAddress(location: string): Promise<Address> {
  const [, name, digits] = /^dht:\/\/([\w.-]+):(\d{1,5})\/?$/i.exec(location) ?? [];
  const port = Number(digits);
  if (!(port > 0 && port < 65536))
    throw new StoreError(`${JSON.stringify(location)} is not a node's address, which looks like dht://HOST:PORT`);
  const host = await findHost(name);
  // A node that listens everywhere prints this, and its answers come from another address.
  return { host: host === "0.0.0.0" ? LOOPBACK : host, port };
}
