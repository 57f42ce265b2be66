import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { EXAMPLE } from "../../scripts/example.js";
import { startEditor } from "../support/code-server.js";
import { ROOT, temporaryFolder, writeFiles } from "../support/folders.js";
import { MANIFEST, nativeExtension } from "../support/native-extension.js";
import { succeed, tarball } from "../support/packed.js";

const NATIVE = { "js/ts.experimental.useTsgo": true };

describe("the extension in VS Code", function () {
  this.timeout(600_000);
  const folder = join(temporaryFolder(), "tracker");
  const vsix = join(temporaryFolder(), "keelson.vsix");
  let editor;

  before(() => {
    succeed(ROOT, process.execPath, "scripts/package-extension.js", vsix);
    for (const name of ["src", "tsconfig.json"]) cpSync(join(EXAMPLE, name), join(folder, name), { recursive: true });
    writeFiles(folder, { "package.json": { type: "module" } });
    succeed(folder, "npm", "install", tarball(), "typescript@~5.9.3", "@types/node@24");
  });

  afterEach(async function () {
    if (this.currentTest.state === "failed") await picture("failure");
    await editor?.stop();
    editor = undefined;
  });

  /** With KEELSON_SCREENSHOTS set to a folder, this makes the pictures of the extension's README. */
  async function picture(name) {
    if (!process.env.KEELSON_SCREENSHOTS || !editor) return;
    // Colours arrive after the text.
    await editor.page.waitForTimeout(1500);
    await editor.page.screenshot({ path: join(process.env.KEELSON_SCREENSHOTS, `${name}.png`) });
  }

  async function pick(text, row) {
    const { page } = editor;
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(text);
    await page.locator(".quick-input-list .monaco-list-row.focused", { hasText: row }).waitFor();
    await page.keyboard.press("Enter");
    await page.locator(".quick-input-widget").waitFor({ state: "hidden" });
  }

  const command = (title) => pick(`>${title}`, title);
  const goTo = (line, column) => pick(`:${line}:${column}`, `${line}`);
  const see = (selector, hasText) => editor.page.locator(selector, { hasText }).first().waitFor();

  async function openReports(settings, otherExtensions) {
    editor = await startEditor(vsix, folder, { "typescript.tsserver.log": "normal", ...settings }, otherExtensions);
    await pick("reports.ts", "reports.ts");
    await see(".view-line", "workload");
    await command("View: Toggle Primary Side Bar Visibility");
  }

  /** Misspells a column, and waits for its underline. Only one error may be counted, although the plugin is named twice. */
  async function seeError() {
    await goTo(7, 16);
    await editor.page.keyboard.type("e");
    await see(".squiggly-error");
    await see('[id="status.problems"]', /^\s*1\s+0\s*$/);
    await editor.page.keyboard.press("Escape");
  }

  function serverLogs() {
    const files = readdirSync(editor.home, { recursive: true }).filter((name) => name.endsWith("tsserver.log"));
    return files.map((name) => readFileSync(join(editor.home, name), "utf8")).join("\n");
  }

  it("colours, underlines, fixes, completes, jumps and runs its commands, with VS Code's own TypeScript", async () => {
    await openReports();
    const { page } = editor;
    await seeError();
    await command("Show or Focus Hover");
    await see(".monaco-hover", 'Did you mean "name"?');
    await picture("error");
    await page.keyboard.press("Escape");
    await command("Quick Fix...");
    await see(".action-widget .focused", "Change to name");
    await page.keyboard.press("Enter");
    await page.locator(".squiggly-error").waitFor({ state: "detached" });

    const colourOf = (text) =>
      page
        .locator(".view-line span span", { hasText: text })
        .first()
        .evaluate((span) => span.ownerDocument.defaultView.getComputedStyle(span).color);
    const colours = await Promise.all([/^\s*SELECT\s*$/, /^\s*count$/, /^\s*overdue$/, /database\.js/].map(colourOf));
    assert.equal(new Set(colours).size, 4, "a keyword, a function, a name and a string differ");

    // No key is pressed to ask for either list.
    await goTo(8, 70);
    await page.keyboard.type(" AND t.", { delay: 50 });
    await see(".suggest-widget.visible .monaco-list-row", "assignee_id");
    await picture("completion");
    await page.keyboard.type("id AND ti", { delay: 50 });
    await see(".suggest-widget.visible .monaco-list-row.focused", "title");
    await page.keyboard.press("Escape");
    await command("File: Revert File");

    await goTo(8, 5);
    await command("Keelson: Show Final SQL and Query Plan");
    await see(".view-line", /SEARCH\stasks\sUSING/);
    await picture("plan");
    await command("View: Close Editors in Other Groups");

    await goTo(7, 67);
    await command("Go to Definition");
    await see(".tab.active", "tables.ts");
    await see('[id="status.editor.selection"]', "Ln 22, Col 5");

    await command("Keelson: Show Schema Diagram");
    const diagram = page.frameLocator("iframe.webview").frameLocator("#active-frame");
    await diagram.locator("text.name", { hasText: "task_labels" }).waitFor();
    assert.equal(await diagram.locator("path[marker-end]").count(), 6);
    await picture("diagram");
    assert.ok(serverLogs().includes(`keelson: using ${join(folder, "node_modules/keelson")}`));
  });

  it("serves a .sql file through the language server", async () => {
    const text =
      "import './tables.js';\nCREATE TABLE notes (key TEXT NOT NULL);\n-- Who has which note.\nnoted: SELECT p.nmae, key FROM people p, notes WHERE p.id = :id";
    writeFiles(folder, { "src/notes.sql": text });
    editor = await startEditor(vsix, folder);
    const { page } = editor;
    await pick("notes.sql", "notes.sql");
    await see(".squiggly-error");
    await command("View: Toggle Primary Side Bar Visibility");
    await goTo(4, 18);
    await command("Quick Fix...");
    await see(".action-widget .focused", "Change to name");
    await page.keyboard.press("Enter");
    await page.locator(".squiggly-error").waitFor({ state: "detached" });

    // The editor's own grammar takes `key` for a keyword, and knows nothing of tables.
    await page.waitForFunction(() => {
      const spans = [...globalThis.document.querySelectorAll(".view-line span span")];
      const colourOf = (word) => spans.find((span) => span.textContent.trim() === word)?.className;
      return new Set(["key", "people", "SELECT", undefined].map(colourOf)).size === 4;
    });
    await page.keyboard.press("End");
    await page.keyboard.type(" AND p.", { delay: 50 });
    await see(".suggest-widget.visible .monaco-list-row", "name");
    await picture("sql-file");
    await page.keyboard.type("id > 0");
    await command("Keelson: Show Final SQL and Query Plan");
    await see(".view-line", /SEARCH\sp\sUSING/);
    await command("View: Close Editors in Other Groups");
    await goTo(4, 34);
    await command("Go to Definition");
    await see(".tab.active", "tables.ts");
  });

  it("works with the workspace's TypeScript", async () => {
    await openReports({ "typescript.tsdk": join(folder, "node_modules/typescript/lib") });
    await seeError();
    assert.match(serverLogs(), /Version: 5\.9/);
  });

  it("rewrites written types on save, beside tsserver", async () => {
    const text =
      'import { sql } from "./database.js";\nexport const names = sql<{ stale: 1 }>`SELECT name FROM people`;\n';
    writeFiles(folder, { "src/saved.ts": text });
    editor = await startEditor(vsix, folder, { "editor.codeActionsOnSave": { "source.fixAll": "explicit" } });
    await pick("saved.ts", "saved.ts");
    await see(".squiggly-error, .squiggly-warning");
    // Nothing shows when the language server is ready.
    for (let tries = 0; tries < 120 && readFileSync(join(folder, "src/saved.ts"), "utf8") === text; tries++) {
      await editor.page.keyboard.press("Control+s");
      await editor.page.waitForTimeout(500);
    }
    await see(".view-line", /sql<\{\sname:\sstring\s\}/);
    rmSync(join(folder, "src/saved.ts"));
  });

  it("says what to do about a TypeScript that loads no plugins", async () => {
    succeed(folder, "npm", "install", "typescript@~7.0");
    await openReports();
    await see(".notification-list-item", /TypeScript 7\S*, which loads no plugins/);
    await seeError();
  });

  it("serves templates through the language server when the editor runs no tsserver", async () => {
    succeed(folder, "npm", "install", "typescript@~7.0", "@typescript/typescript6");
    await openReports(NATIVE, [{ "package.json": MANIFEST }]);
    await seeError();
    await command("Show or Focus Hover");
    await see(".monaco-hover", /keelson\(unknown-column\)/);
    await editor.page.keyboard.press("Escape");
    await goTo(7, 68);
    await command("Go to Definition");
    await see(".tab.active", "tables.ts");
  });

  it("gives rows their types through the API of TypeScript 7's extension", async () => {
    succeed(folder, "npm", "uninstall", "@typescript/typescript6");
    succeed(folder, "npm", "install", "typescript@latest");
    writeFiles(folder, {
      "src/names.ts":
        'import { sql } from "./database.js";\nexport const names = sql`SELECT name AS called FROM people`;\n',
      "src/uses.ts": 'import { names } from "./names.js";\nexport const row = names["~row"];\nrow.called.length;\n',
    });
    editor = await startEditor(vsix, folder, NATIVE, [nativeExtension()]);
    const { keyboard } = editor.page;
    await pick("uses.ts", "uses.ts");
    await see(".view-line", "length");
    await goTo(4, 1);
    await keyboard.type("row.caled;");
    await see(".squiggly-error");
    await see('[id="status.problems"]', /^\s*1\s+0\s*$/);
    await goTo(2, 15);
    await command("Show or Focus Hover");
    await see(".monaco-hover", /called:\sstring/);
    await keyboard.press("Escape");
    await goTo(3, 5);
    await keyboard.press("Control+Space");
    await see(".suggest-widget.visible .monaco-list-row", "called");
  });
});
