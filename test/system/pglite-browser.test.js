/* global check */
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { build } from "esbuild";
import { conformance } from "keelson/conformance";
import { launchChromium } from "../support/chromium.js";
import { ROOT } from "../support/folders.js";

const LIBRARY = join(ROOT, "node_modules/@electric-sql/pglite/dist");
const PAGE = `
  import { conformance } from "keelson/conformance";
  import { pglite } from "keelson/pglite";
  const { PGlite } = await import("/pglite/index.js");
  // Loading a database is much quicker than making one.
  const first = await PGlite.create();
  const empty = await first.dumpDataDir("none");
  await first.close();
  globalThis.check = (index) => conformance(() => pglite(new PGlite({ loadDataDir: empty })))[index].run();`;

describe("PGlite in a browser", () => {
  let server, browser, tab;

  before(async () => {
    // For a browser, esbuild fails on any import of Node's.
    const options = { bundle: true, format: "esm", platform: "browser", external: ["/pglite/*"], write: false };
    const [page] = (await build({ ...options, stdin: { contents: PAGE, resolveDir: ROOT } })).outputFiles;
    server = createServer(({ url }, response) => {
      const send = (type, body) => response.writeHead(200, { "content-type": type }).end(body);
      if (url === "/") return send("text/html", '<script type="module" src="/page.js"></script>');
      if (url === "/page.js") return send("text/javascript", page.text);
      const [, file] = /^\/pglite\/([\w.-]+)$/.exec(url) ?? [];
      if (!file) return response.writeHead(404).end();
      send(file.endsWith(".js") ? "text/javascript" : "application/wasm", readFileSync(join(LIBRARY, file)));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    browser = await launchChromium();
    tab = await browser.newPage();
    await tab.goto(`http://127.0.0.1:${server.address().port}/`);
    await tab.waitForFunction(() => globalThis.check, undefined, { timeout: 100_000 });
  });

  after(async () => {
    await browser?.close();
    server?.close();
  });

  for (const [index, { name }] of conformance(() => {}).entries())
    it(name, () => tab.evaluate((index) => check(index), index));
});
