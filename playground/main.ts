import { addressOf, draftInAddress } from "./address.js";
import { byId, onPress, setAvailable } from "./dom.js";
import { Editor } from "./editor/editor.js";
import { clearCompiled, showCompiled } from "./panes/compiled.js";
import { showProblems } from "./panes/problems.js";
import { showFailure, showResult, showRunning, showStopped } from "./panes/result.js";
import { Stepper } from "./panes/stepper.js";
import type { Draft, Place, Reply, ReplyOf } from "./protocol.js";
import { Remote } from "./remote.js";

/** The build fills this in from examples/. The page opens with the first. */
declare const EXAMPLES: readonly (Draft & { readonly title: string })[];

const PAUSE_IN_TYPING = 250;

const args = byId<HTMLInputElement>("args");
const input = byId<HTMLTextAreaElement>("input");
const inputBox = byId<HTMLDetailsElement>("input-box");
const menu = byId<HTMLSelectElement>("examples");
const editor = new Editor(byId("editor"), runSoon);
const runner = new Remote(receive);
const stepper = new Stepper(offerStop);
let timer: number | undefined;

const currentDraft = (): Draft => ({ source: editor.text, args: args.value, input: input.value });
const saveDraft = (): void => history.replaceState(null, "", addressOf(currentDraft()));

function offerStop(): void {
  setAvailable(byId("stop"), runner.isBusy || stepper.isBusy);
}

function reveal(place: Place): void {
  if (place.field === "source") return editor.select(place);
  const field = place.field === "args" ? args : input;
  inputBox.open ||= field === input;
  field.focus();
  field.setSelectionRange(place.from, place.to);
}

function showChecked({ problems, words }: ReplyOf<"checked">): void {
  if (words) editor.words = words;
  editor.showProblems(problems);
  showProblems(problems, reveal);
  const error = problems.find(({ severity }) => severity === "error");
  if (!error) return;
  clearCompiled();
  showFailure(`There is an error in the ${error.place.field === "args" ? "arguments" : error.place.field}.`);
}

function receive(reply: Reply): void {
  if (reply.kind === "checked") showChecked(reply);
  else if (reply.kind === "compiled") showCompiled(reply, reveal);
  else if (reply.kind === "result") showResult(reply);
  else if (reply.kind === "failed") showFailure(reply.message);
  else offerStop();
}

function run(): void {
  clearTimeout(timer);
  const draft = currentDraft();
  menu.selectedIndex = 1 + EXAMPLES.findIndex(({ source }) => source === draft.source);
  byId("share").textContent = "Copy link";
  showRunning();
  runner.start({ kind: "run", draft });
  stepper.load(draft);
}

/** An example's input would only be in the way of a program that has taken the example's place. */
function dropStrayInput(): void {
  const hasSignature = /\([^()]*--[^()]*\)/.test(editor.text);
  if (hasSignature || !EXAMPLES.some((example) => example.input && example.input === input.value)) return;
  [input.value, inputBox.open] = ["", false];
}

function saveAndRun(): void {
  dropStrayInput();
  saveDraft();
  run();
}

function runSoon(): void {
  clearTimeout(timer);
  timer = window.setTimeout(saveAndRun, PAUSE_IN_TYPING);
}

function stop(): void {
  if (runner.isBusy) showStopped();
  runner.cancel();
  stepper.stop();
  offerStop();
}

function open(draft: Draft): void {
  editor.text = draft.source;
  args.value = draft.args;
  input.value = draft.input;
  inputBox.open = draft.input !== "";
  run();
}

async function share(): Promise<void> {
  dropStrayInput();
  saveDraft();
  try {
    await navigator.clipboard.writeText(location.href);
    byId("share").textContent = "Copied";
  } catch {
    // Only pages that are on loopback or HTTPS have a clipboard.
    byId("share").textContent = "Copy the address";
  }
}

menu.append(...EXAMPLES.map(({ title }) => new Option(title)));
menu.addEventListener("change", () => {
  const example = EXAMPLES[menu.selectedIndex - 1];
  // A new entry in the history, so that Back returns to what was being written.
  saveDraft();
  history.pushState(null, "", addressOf(example));
  open(example);
});
for (const field of [args, input]) field.addEventListener("input", runSoon);
onPress(byId("run"), saveAndRun);
onPress(byId("stop"), stop);
onPress(byId("share"), share);
addEventListener("keydown", ({ key, ctrlKey, metaKey, defaultPrevented }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) saveAndRun();
  else if (key === "Escape" && !defaultPrevented) stop();
});
addEventListener("hashchange", () => open(draftInAddress() ?? EXAMPLES[0]));

open(draftInAddress() ?? EXAMPLES[0]);
