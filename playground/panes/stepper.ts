import type { Step } from "../../src/tools/steps/trace.js";
import { byId, element, onPress, setAvailable } from "../dom.js";
import type { Draft, Reply } from "../protocol.js";
import { Remote } from "../remote.js";

const list = byId("steps");
const status = byId("steps-status");

/** Each button's id, its key, and where it leads from a step. */
const moves: readonly (readonly [id: string, key: string, to: (index: number) => number])[] = [
  ["first", "Home", () => 0],
  ["back", "ArrowLeft", (index) => Math.max(0, index - 1)],
  ["forward", "ArrowRight", (index) => index + 1],
  ["into", "ArrowDown", (index) => index + 1],
  ["last", "End", () => Infinity],
];

function row({ index, pieces }: Step): HTMLElement {
  const atoms = pieces.flatMap(({ text, role }, i) => {
    const gap = i > 0 && pieces[i - 1].role === "operand" ? element("span", "operand", " ") : i > 0 ? " " : "";
    return [gap, role === "waits" ? text : element(role === "fires" ? "mark" : "span", role, text)];
  });
  return element("li", "", element("span", "index", String(index)), element("code", "", ...atoms));
}

/** It has a worker of its own, so that a program that never ends can be watched while it runs. */
export class Stepper {
  private readonly remote = new Remote((reply) => this.receive(reply));
  private draft?: Draft;
  private shown?: Step;
  /** Where the moves so far lead. They may come faster than the worker answers. */
  private wanted = 0;
  /** The steps so far at which a call was entered. */
  private entered: number[] = [];
  private hasAsked = true;

  constructor(private readonly onActivity: () => void) {
    for (const [id, , to] of moves) onPress(byId(id), () => this.goTo(to(this.wanted), id === "into"));
    byId("steps-pane").addEventListener("keydown", (event) => {
      const move = moves.find(([, key]) => key === event.key);
      if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      byId(move[0]).click();
    });
  }

  get isBusy(): boolean {
    return this.remote.isBusy;
  }

  load(draft: Draft): void {
    this.remote.cancel();
    this.draft = draft;
    this.goTo(0);
  }

  stop(): void {
    if (!this.isBusy) return;
    this.remote.cancel();
    this.settle();
    status.textContent = "stopped";
  }

  private goTo(index: number, enters = false): void {
    const entered = (this.entered = [...this.entered.filter((step) => step < index), ...(enters ? [this.wanted] : [])]);
    this.wanted = index;
    this.hasAsked = !this.isBusy;
    if (this.draft && !this.isBusy) this.remote.start({ kind: "step", draft: this.draft, index, entered });
    this.offerMoves();
    this.onActivity();
  }

  private settle(): void {
    this.wanted = this.shown?.index ?? 0;
    this.offerMoves();
    this.onActivity();
  }

  private offerMoves(): void {
    const isAtEnd = !this.shown || (this.shown.isLast && this.wanted >= this.shown.index);
    for (const id of ["first", "back"]) setAvailable(byId(id), this.wanted > 0);
    for (const id of ["forward", "last"]) setAvailable(byId(id), !isAtEnd);
    setAvailable(byId("into"), this.shown?.canEnter === true && this.wanted === this.shown.index);
  }

  private receive(reply: Reply): void {
    if (reply.kind === "steps") this.show(reply.steps);
    else if (reply.kind === "failed") status.textContent = reply.message;
    else if (!this.hasAsked) this.goTo(this.wanted);
    else this.settle();
  }

  private show(steps: readonly Step[]): void {
    this.shown = steps.at(-1);
    list.replaceChildren(...steps.map(row));
    const current = list.lastElementChild as HTMLElement | null;
    if (!this.shown || !current) return void (status.textContent = "");
    current.setAttribute("aria-current", "step");
    list.scrollTop = current.offsetTop;
    const { index, outlook } = this.shown;
    status.textContent = `step ${index.toLocaleString("en-US")} · ${outlook}`;
  }
}
