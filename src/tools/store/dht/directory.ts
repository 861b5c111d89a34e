// Which nodes hold a key. A lookup also answers for the keys around its own, so a large value needs few of them.
import { BUCKET, byDistanceTo, COPIES, nearest, type Contact } from "./contact.js";
import { lookUp, type Survey } from "./lookup.js";
import type { Network } from "./network.js";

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

/** A lookup has met every node that shares more bits with its target than the last of a bucketful does. */
function bitsCovered(target: Buffer, { answered, silent }: Survey): number {
  const met = nearest(target, [...answered, ...silent], BUCKET);
  if (met.length < BUCKET) return 0;
  const bits = commonBits(target, met.at(-1)!.id) + 1;
  return answered.length >= COPIES && commonBits(target, answered[COPIES - 1].id) >= bits ? bits : target.length * 8;
}

export class Directory {
  #regions: Region[] = [];
  #lookup?: Promise<unknown>;

  constructor(private readonly network: Network) {}

  /** The nearest first. */
  async nodesFor(key: Buffer): Promise<Contact[]> {
    for (;;) {
      const region = this.#regions.find(
        ({ target, bits, expires }) => commonBits(key, target) >= bits && expires > Date.now(),
      );
      if (region) return region.nodes.toSorted(byDistanceTo(key));
      // One lookup at a time, since the one under way will often do.
      await (this.#lookup ??= this.survey(key).finally(() => (this.#lookup = undefined)));
    }
  }

  /** Looks a key up afresh. */
  async survey(target: Buffer): Promise<Survey> {
    const survey = await lookUp(this.network, target);
    const [bits, expires] = [bitsCovered(target, survey), Date.now() + FRESH_MILLISECONDS];
    const others = this.#regions.filter((region) => region.expires > Date.now());
    this.#regions = [{ target, bits, nodes: survey.answered, expires }, ...others];
    return survey;
  }

  /** Spares later keys the wait for a node that has stopped answering. */
  forget({ id }: Contact): void {
    for (const region of this.#regions) region.nodes = region.nodes.filter((node) => !node.id.equals(id));
  }
}
