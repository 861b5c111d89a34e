import test from "ava";
import { examples } from "../../scripts/examples.js";
import { browserTests } from "../support/browser.js";

const inBrowser = browserTests(test);

inBrowser(
  "the panes follow the source and the arguments",
  { draft: { source: "5 5 *" } },
  async (t, { page, shows, source }) => {
    await shows("#result", "25");
    await source.fill("a b = 6; a b 7 * +");
    await page.getByLabel("Arguments").fill("100");
    await shows("#result", "142");
    await shows("#laws", /a b/);
    await shows("#code", /from "enchilada-lang\/runtime"/);
    await source.fill("987 *");
    await shows("#residual", /987 \*/);
  },
);

inBrowser("every example in the menu runs to its end", {}, async (t, { page, shows }) => {
  for (const { title } of examples.filter(({ name }) => name !== "template" && name !== "shipping")) {
    await page.getByLabel("Examples").selectOption(title);
    await shows("#result-status", /^((text|JSON) · )?[\d.]+ ms$/);
    await shows("#problems", "");
  }
  await shows("#result", /^\[\{"word":"the","count":16\},\n \{"word":"it","count":7\}/);
});

inBrowser("it opens on a strict example, whose input may be a table or JSON", {}, async (t, { page, shows }) => {
  await shows("#result", /^\[\{"town":"Mérida","sales":2,"members":1,"takings":64\},/);
  const input = page.getByRole("textbox", { name: "Input" });
  await input.fill('[{"town":"A","unit_price":1.5,"count":2,"member":true}]');
  await shows("#result", '[{"town":"A","sales":1,"members":1,"takings":3}]');
  await input.fill("Town;Unit price;Count;Member\nA;1,5;two;true");
  await shows("#problems", /^input:2:7 error: column "Count": "two" is not a number/);
  await page.getByRole("button", { name: "input:2:7" }).click();
  t.is(await input.evaluate((field) => field.value.slice(field.selectionStart, field.selectionEnd)), "two");
});

const faulty = { draft: { source: 'import "std/strict";\n(xs: list<int> -- int) ${ xs[0] + xs[5] }', input: "[1]" } };

inBrowser("a fault and the checker's errors are marked in place", faulty, async (t, { shows, source }) => {
  await shows("#problems", /^2:37 error: .*found no index 5/);
  await shows(".cm-lintRange-error", "[");
  await source.fill('import "std/strict";\ntype P (x: int); (ps: list<P> -- int) ${ ps[0].y }');
  await shows("#problems", /^2:\d+ error: .*"?y"?/);
});

const endless = { draft: { source: "again = 1 + again; 0 again" } };

inBrowser(
  "an endless program can be stepped while it runs, and stopped",
  endless,
  async (t, { page, shows, source }) => {
    await shows("#steps-status", /^step 0/);
    await page.getByRole("button", { name: "Step", exact: true }).click();
    await shows("#steps [aria-current] code", "0 1 + again");
    await shows("#result-status", "running…");
    await page.getByRole("button", { name: "Stop" }).click();
    await shows("#result-status", "stopped");
    await source.fill("1 2 +");
    await shows("#result", "3");
  },
);

inBrowser(
  "stuck, huge and refused results are each explained",
  { draft: { source: "x 1 +" } },
  async (t, { shows, source }) => {
    await shows("#result-status", /^stuck/);
    await source.fill(`${10n ** 30n} ~`);
    await shows("#result-status", /only the start is shown/);
    await shows("#result", /^\[0;1;2;.*…$/);
    await source.fill(`${10n ** 30n} ~ !`);
    await shows("#result", /the limit is/);
  },
);

const markup = "<img src=x onerror=alert(1)>";
const marked = { draft: { source: `(* ${markup} *) tag = "${markup}"; tag`, args: "" } };

inBrowser("a program's text is only ever shown as text", marked, async (t, { page, shows, source }) => {
  await shows("#result", markup);
  await page.getByRole("button", { name: "Step", exact: true }).click();
  await shows("#steps [aria-current] code", `"${markup}"`);
  await page.locator("#editor .tok-definition").hover();
  await shows(".help", `tag${markup}`);
  t.is(await page.locator("img[src=x]").count(), 0);
  await source.fill(`import "${markup}";`);
  await shows("#problems", /<img src=x/);
  t.is(await page.locator("img[src=x]").count(), 0);
});

const sharing = { permissions: ["clipboard-read", "clipboard-write"] };

inBrowser("the address holds the draft, and Back returns to it", sharing, async (t, { page, shows, source }) => {
  await source.fill('(* #&=% *)\n["é+😀"] +');
  await page.getByLabel("Arguments").fill("[a]");
  await page.getByRole("button", { name: "Copy link" }).click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  await page.goto(link);
  await shows("#result", '[a;"é+😀"]');
  await page.getByLabel("Examples").selectOption("Roman sums");
  await shows("#result", "C X X V I I");
  await page.goBack();
  await shows("#result", '[a;"é+😀"]');
});
