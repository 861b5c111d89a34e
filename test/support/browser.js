import { chromiumPath, launch, serve } from "./playground.js";

/** Waits until an element's text is, or matches, what is expected. If it never does, the assertion shows what it was. */
async function expectText(t, locator, expected) {
  const fits = (text) => (typeof expected === "string" ? text === expected : expected.test(text));
  let text = await locator.textContent();
  for (const deadline = Date.now() + 30_000; !fits(text) && Date.now() < deadline; text = await locator.textContent())
    await new Promise((resolve) => setTimeout(resolve, 20));
  if (typeof expected === "string") t.is(text, expected);
  else t.regex(text, expected);
}

export function skipForWantOfBrowser(test, title) {
  test.skip(`${title} (skipped: no Chromium on PATH or in $CHROMIUM)`, () => {});
}

/** Gives a function that declares a test of the playground, which is skipped if there is no browser. */
export function browserTests(test) {
  if (!chromiumPath) return (title) => skipForWantOfBrowser(test, title);

  let server, browser;
  test.before(async () => {
    server = await serve();
    browser = await launch();
  });
  test.after.always(async () => {
    server?.stop();
    await browser?.close();
  });

  return (title, { draft, ...options }, body) =>
    test.serial(title, async (t) => {
      const page = await browser.newPage(options);
      t.teardown(() => page.close());
      const faults = [];
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      await page.goto(draft ? `${server.url}#${new URLSearchParams(draft)}` : server.url);
      const shows = (selector, expected) => expectText(t, page.locator(selector), expected);
      await body(t, { page, shows, source: page.getByRole("textbox", { name: "Source" }) });
      t.deepEqual(faults, []);
    });
}
