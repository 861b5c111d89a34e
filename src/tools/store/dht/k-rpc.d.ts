// The part of k-rpc that we use. It comes with no types.
declare module "k-rpc" {
  import type { Socket } from "node:dgram";
  import type { EventEmitter } from "node:events";

  export interface Peer {
    readonly host: string;
    readonly port: number;
  }

  export interface Contact extends Peer {
    readonly id: Buffer;
  }

  export type Fields = Record<string, unknown>;

  export interface Query {
    readonly q?: unknown;
    readonly a?: Fields;
  }

  export interface Rpc extends EventEmitter {
    readonly id: Buffer;
    readonly nodes: { closest(target: Buffer, count: number): Contact[] };
    query(peer: Peer, query: Query, done: (error: Error | null, reply?: { r?: Fields }) => void): void;
    closest(
      target: Buffer,
      query: Query,
      visit: (reply: { r: Fields }, from: { address: string; port: number }) => void,
      done: () => void,
    ): void;
    response(peer: unknown, query: Query, fields: Fields, nodes?: Contact[]): void;
    destroy(done: () => void): void;
  }

  export default function createRpc(options: {
    socket: Socket;
    bootstrap: readonly Peer[];
    id?: Buffer;
    idLength: number;
    k: number;
    concurrency: number;
    timeout: number;
  }): Rpc;
}
