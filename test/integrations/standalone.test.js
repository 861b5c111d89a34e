import { once } from "node:events";
import { createServer } from "node:http";
import test from "ava";
import { compile } from "../../dist/src/tools/api/index.js";
import { skipForWantOfBrowser } from "../support/browser.js";
import { chromiumPath, launch } from "../support/playground.js";

const source = `import "std";
sum_to = {n=n [n 1 sub sum_to n +] [0] if};
{n q=n sum_to q .}`;

const files = {
  "/": '<script type="module" src="/main.js"></script>',
  "/program.js": compile(source, { standalone: true }).code,
  "/main.js": `import run, { sum_to } from "/program.js";
    let refused = false;
    try { eval("1"); } catch { refused = true; }
    document.title = [refused, sum_to(100000), run(4, [7])].join();`,
};

const title = "a standalone module runs in a browser whose policy forbids eval";

if (!chromiumPath) skipForWantOfBrowser(test, title);
else {
  test(title, async (t) => {
    const server = createServer(({ url }, response) => {
      const type = url === "/" ? "text/html" : "text/javascript";
      response.writeHead(200, { "Content-Type": type, "Content-Security-Policy": "script-src 'self'" }).end(files[url]);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    const browser = await launch();
    t.teardown(() => browser.close().then(() => server.close()));
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    t.is(await page.title(), "true,5000050000,10 7");
  });
}
