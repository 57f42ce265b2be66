import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

const WARNING = 2;

/** A client of the language server protocol, with `keelson lsp` at the other end. Edits stay unsaved. */
export class Client {
  documents = new Map();
  /** What the server has logged or shown as an error or a warning. */
  messages = [];
  #diagnostics = new Map();
  #version = 0;
  #wake = () => {};

  constructor(keelson, folder, ...flags) {
    this.folder = folder;
    this.process = spawn(process.execPath, [keelson, "lsp", "--stdio", ...flags], {
      cwd: folder,
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.connection = createProtocolConnection(
      new StreamMessageReader(this.process.stdout),
      new StreamMessageWriter(this.process.stdin),
    );
    this.connection.onNotification("textDocument/publishDiagnostics", (published) => {
      this.#diagnostics.set(published.uri, published);
      this.#wake();
    });
    for (const method of ["window/logMessage", "window/showMessage"])
      this.connection.onNotification(method, ({ type, message }) => type <= WARNING && this.messages.push(message));
    this.connection.onRequest("client/registerCapability", () => null);
    this.connection.listen();
  }

  async start(initializationOptions, capabilities = {}) {
    const parameters = { processId: process.pid, rootUri: this.uri(""), capabilities, initializationOptions };
    ({ capabilities: this.capabilities } = await this.connection.sendRequest("initialize", parameters));
    await this.connection.sendNotification("initialized", {});
    return this;
  }

  async stop() {
    const ended = new Promise((resolve) => this.process.on("exit", resolve));
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    assert.equal(await ended, 0);
    this.connection.dispose();
  }

  uri = (name) => pathToFileURL(join(this.folder, name)).href;
  nameOf = (uri) => relative(this.folder, fileURLToPath(uri));
  text = (name) => this.document(name).getText();

  document(name) {
    return (
      this.documents.get(name) ??
      TextDocument.create(this.uri(name), "", 0, readFileSync(join(this.folder, name), "utf8"))
    );
  }

  /** Opens a file, or changes its text. A ▮ in it is the cursor. */
  edit(name, marked = this.text(name)) {
    const [uri, text, version] = [this.uri(name), marked.replace("▮", ""), ++this.#version];
    if (!this.documents.has(name))
      this.connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri, languageId: "", version, text },
      });
    else
      this.connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges: [{ text }],
      });
    this.documents.set(name, TextDocument.create(uri, "", version, text));
    this.cursor = { textDocument: { uri }, position: this.document(name).positionAt(Math.max(0, marked.indexOf("▮"))) };
    return this;
  }

  close(name) {
    this.documents.delete(name);
    this.#diagnostics.delete(this.uri(name));
    this.connection.sendNotification("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  /** Puts the cursor at the ▮ in a piece of a file's text. */
  at(name, piece) {
    assert.ok(this.text(name).includes(piece.replace("▮", "")), `${name} does not have ${piece}`);
    return this.edit(
      name,
      this.text(name).replace(piece.replace("▮", ""), () => piece),
    );
  }

  async ask(method, more) {
    const answer = await this.connection.sendRequest(`textDocument/${method}`, { ...this.cursor, ...more });
    assert.deepEqual(this.messages.splice(0), []);
    return answer;
  }

  /** A range inside «marks», with a few characters of its line on each side. */
  show({ uri, range }, width = 6) {
    const document = this.document(this.nameOf(uri));
    const [text, start, end] = [document.getText(), document.offsetAt(range.start), document.offsetAt(range.end)];
    const before = text
      .slice(Math.max(0, start - width), start)
      .split("\n")
      .at(-1);
    return `${this.nameOf(uri)} ${before}«${text.slice(start, end)}»${text.slice(end, end + width).split("\n")[0]}`;
  }

  apply({ changes }) {
    for (const [uri, edits] of Object.entries(changes))
      this.edit(this.nameOf(uri), TextDocument.applyEdits(this.document(this.nameOf(uri)), edits));
  }

  /** The diagnostics of a file's present text, as "code «text»", once they pass a test. */
  async problems(name, settled = () => true) {
    if (!this.documents.has(name)) this.edit(name);
    for (;;) {
      const { version, diagnostics } = this.#diagnostics.get(this.uri(name)) ?? {};
      const found = diagnostics?.map(({ code, range }) => `${code} «${this.document(name).getText(range)}»`);
      if (version === this.document(name).version && settled(found)) return found;
      await new Promise((resolve) => (this.#wake = resolve));
    }
  }
}
