// Kademlia's lookup: ask the nearest nodes known for nearer ones, until the nearest have all answered.
import { BUCKET, byDistanceTo, isId, labelOf, nearest, unpackContacts, type Contact } from "./contact.js";
import type { Network } from "./network.js";

/** Far more than a lookup needs. It ends one that a faulty node keeps feeding with new names. */
const MAX_ASKED = 500;

/** The nodes around a key. Each list has the nearest first. */
export interface Survey {
  readonly answered: readonly Contact[];
  /** Named as contacts, but they did not answer. */
  readonly silent: readonly Contact[];
  /** Named as having gone silent before, and so not asked. */
  readonly absent: readonly Contact[];
}

export async function lookUp(network: Network, target: Buffer): Promise<Survey> {
  const candidates = new Map<string, Contact>();
  /** Each query, for as long as it is under way. */
  const asked = new Map<string, Promise<void> | undefined>();
  const [answered, silent, absent]: Contact[][] = [[], [], []];

  function consider(contacts: readonly Contact[]): void {
    for (const contact of contacts) {
      const label = labelOf(contact);
      if (!asked.has(label) && !contact.id.equals(network.id)) candidates.set(label, contact);
    }
  }

  async function ask(label: string, contact: Contact): Promise<void> {
    const answer = await network.ask(contact, "find_node", { target });
    asked.set(label, undefined);
    if (typeof answer === "string") silent.push(contact);
    else if (isId(answer.id) && answer.id.equals(contact.id)) {
      answered.push(contact);
      absent.push(...unpackContacts(answer.absent));
      return consider(unpackContacts(answer.nodes));
    } else if (isId(answer.id)) consider([{ ...contact, id: answer.id }]);
    candidates.delete(label);
  }

  // The known nodes are the way back in when all others have gone, but only then are they worth a wait.
  const greeted = network.greet();
  if (network.table.contacts.length === 0) await greeted;
  consider(network.table.contacts);
  for (const order = byDistanceTo(target); ;) {
    const front = [...candidates].sort(([, a], [, b]) => order(a, b)).slice(0, BUCKET);
    for (const [label, contact] of front)
      if (!asked.has(label) && asked.size < MAX_ASKED) asked.set(label, ask(label, contact));
    const underWay = front.flatMap(([label]) => asked.get(label) ?? []);
    if (underWay.length === 0) break;
    await Promise.race(underWay);
  }
  const unheard = (contacts: Contact[]): Contact[] =>
    nearest(target, contacts).filter(({ id }) => !answered.some((node) => node.id.equals(id)));
  return { answered: nearest(target, answered, BUCKET), silent: unheard(silent), absent: unheard(absent) };
}
