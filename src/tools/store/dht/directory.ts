// Which nodes hold a key. A lookup also answers for the keys around its own, so a large value needs few of them.
import type { Contact } from "k-rpc";
import { BUCKET, byDistanceTo, type Network } from "./network.js";

/** How many nodes keep each chunk. */
export const COPIES = 3;
const FRESH_MILLISECONDS = 10_000;

/** The keys that start as `target` does for `bits` bits, and the nodes nearest to them. */
interface Region {
  readonly target: Buffer;
  readonly bits: number;
  nodes: readonly Contact[];
  readonly expires: number;
}

function commonBits(a: Buffer, b: Buffer): number {
  const place = a.findIndex((byte, i) => byte !== b[i]);
  return place < 0 ? a.length * 8 : place * 8 + Math.clz32(a[place] ^ b[place]) - 24;
}

/** A lookup has found every node that shares more bits with its target than the furthest one found does. */
function bitsCovered(target: Buffer, nodes: readonly Contact[]): number {
  if (nodes.length <= BUCKET / 2) return 0;
  const bits = commonBits(target, nodes.at(-1)!.id) + 1;
  return commonBits(target, nodes[COPIES - 1].id) >= bits ? bits : target.length * 8;
}

export class Directory {
  #regions: Region[] = [];
  #lookup?: Promise<Region>;

  constructor(private readonly network: Network) {}

  /** The nearest first. */
  async nodesFor(key: Buffer): Promise<Contact[]> {
    const covers = ({ target, bits }: Region): boolean => commonBits(key, target) >= bits;
    let region = this.#regions.find((known) => covers(known) && known.expires > Date.now());
    // One lookup at a time, since the one under way will often do.
    while (!region || !covers(region)) region = await (this.#lookup ??= this.#lookUp(key));
    return region.nodes.toSorted(byDistanceTo(key));
  }

  /** Spares later keys the wait for a node that has stopped answering. */
  forget({ id }: Contact): void {
    for (const region of this.#regions) region.nodes = region.nodes.filter((node) => !node.id.equals(id));
  }

  clear(): void {
    this.#regions = [];
  }

  async #lookUp(target: Buffer): Promise<Region> {
    const nodes = await this.network.lookUp(target);
    const region = { target, bits: bitsCovered(target, nodes), nodes, expires: Date.now() + FRESH_MILLISECONDS };
    this.#regions = [region, ...this.#regions.filter(({ expires }) => expires > Date.now())];
    this.#lookup = undefined;
    return region;
  }
}
