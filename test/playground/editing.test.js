import test from "ava";
import { browserTests } from "../support/browser.js";

const inBrowser = browserTests(test);

inBrowser(
  "errors and warnings are marked where they are",
  { draft: { source: "1 2 +\n3 ]" } },
  async (t, { page, shows, source }) => {
    await shows("#problems", /^2:3 error:/);
    await shows(".cm-lintRange-error", "]");
    await page.getByRole("button", { name: "2:3" }).click();
    t.is(await page.evaluate(() => String(getSelection())), "]");
    await source.fill('import "std"; [1] [] fliter');
    await shows(".cm-lintRange-warning", "fliter");
    await shows("#problems", /did you mean `filter`/);
    await page.getByLabel("Arguments").fill("1 }");
    await shows("#problems", /arguments:3 error:/);
  },
);

const sample = { draft: { source: 'import "std"; (* note *) 12 {x=x ~} size' } };

inBrowser("the editor highlights, explains and completes", sample, async (t, { page, shows, source }) => {
  await shows("#result", "12");
  const coloured = (kind) => page.locator(`#editor .tok-${kind}`).allTextContents();
  t.deepEqual(await Promise.all(["comment", "number", "parameter"].map(coloured)), [
    ["(* note *)"],
    ["12"],
    ["x", "x"],
  ]);
  await page.locator("#editor .tok-operator").hover();
  await shows(".help", /iota/);
  await source.press("End");
  await source.pressSequentially(" isq");
  await page.getByRole("option", { name: "isqrt" }).click();
  await shows("#result", "3");
});

const sums = { draft: { source: "1 2 + 3 4 + * x -" } };

inBrowser("the stepper goes both ways by keyboard, and marks what fires", sums, async (t, { page, shows, source }) => {
  const firing = () => page.locator("#steps [aria-current] mark").allTextContents();
  await shows("#steps-status", "step 0 · 2 operators ready");
  t.deepEqual(await firing(), ["+", "+"]);

  await source.focus();
  await page.keyboard.press("Tab");
  t.is(await page.evaluate(() => document.activeElement.tagName), "SUMMARY");
  for (const id of ["args", "run", "stop", "first", "back", "forward"]) {
    await page.keyboard.press("Tab");
    t.is(await page.evaluate(() => document.activeElement.id), id);
  }
  for (const [key, expression, marks] of [
    ["Enter", "3 7 * x -", ["*"]],
    ["ArrowRight", "21 x -", []],
    ["ArrowLeft", "3 7 * x -", ["*"]],
    ["Home", "1 2 + 3 4 + * x -", ["+", "+"]],
    ["End", "21 x -", []],
  ]) {
    await page.keyboard.press(key);
    await shows("#steps [aria-current] code", expression);
    t.deepEqual(await firing(), marks);
  }
  await shows("#steps-status", "step 2 · normal form");
});

const block = { draft: { source: 'import "std/strict"; half = 2 div;\n${ var n := 6; n += 2; n } half' } };

inBrowser("the stepper passes over a block or a definition, or enters it", block, async (t, { page, shows }) => {
  await shows("#steps-status", "step 0 · a block is next");
  await page.locator("#steps").focus();
  for (const [key, row, status] of [
    ["ArrowRight", "8 half", "1 · half is next"],
    ["ArrowDown", "8 2 div", "2 · 1 operator ready"],
    ["Home", "${ var n := 6; n += 2; n } half", "0 · a block is next"],
    ["ArrowDown", "var n := 6", "1 · line 2"],
    ["ArrowRight", "n += 2 n = 6", "2 · line 2"],
    ["End", "4", "5 · normal form"],
  ]) {
    await page.keyboard.press(key);
    await shows("#steps [aria-current] code", row);
    await shows("#steps-status", `step ${status}`);
  }
  t.is(await page.locator("#into").getAttribute("aria-disabled"), "true");
});

const long = { draft: { source: "0 [1 +] 1000 * ." } };

inBrowser("the stepper goes back from the end of a long run", long, async (t, { page, shows }) => {
  await shows("#steps-status", /^step 0/);
  await page.getByRole("button", { name: "End" }).click();
  await shows("#steps-status", "step 1,002 · normal form");
  for (let i = 0; i < 50; i++) await page.keyboard.press("ArrowLeft");
  await shows("#steps [aria-current] code", `950${" 1 +".repeat(50)}`);
});

const phone = { viewport: { width: 320, height: 640 }, colorScheme: "dark" };

inBrowser("the page fits a phone, and is dark or light as the system is", phone, async (t, { page, shows }) => {
  await page.getByLabel("Examples").selectOption("Sales report");
  await shows("#result", /Puebla/);
  for (const part of await page.locator("section, button:not(.place), input, textarea, select").all()) {
    const { x, width } = await part.boundingBox();
    t.true(x >= 0 && x + width <= phone.viewport.width);
  }

  const brightness = () => page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
  t.true((await brightness()) < 64);
  await page.emulateMedia({ colorScheme: "light" });
  t.true((await brightness()) > 192);
});
