import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder, writeFiles } from "../support/folders.js";
import { run, succeed, tarball } from "../support/packed.js";

/** A module that uses its rows in a way that only their true type allows. */
export const titles = (schema) => `import { open } from "keelson";
import { nodeSqlite } from "keelson/node-sqlite";
import { app, sql } from "${schema}";

export async function titles(): Promise<string> {
  const db = await open(app, nodeSqlite(":memory:"));
  await db.run(sql\`INSERT INTO todos (title) VALUES (\${"sand the hull"})\`);
  const rows = await db.all(sql\`SELECT title, due_at FROM todos\`);
  await db.close();
  return rows.map((row) => row.title.toUpperCase()).join();
}
`;

/** A user's project, outside the checkout. Its commands are lines for a shell. */
export class Stack {
  folder = join(temporaryFolder(), "app");
  #prefix = "";

  /** Puts a folder of programs on the PATH. */
  use(programs) {
    this.#prefix = `export PATH="${programs}:$PATH"; `;
    return this;
  }

  /** `create` makes the folder "app". It is the stack's own generator, where there is one. */
  create(create, files = {}) {
    succeed(join(this.folder, ".."), "sh", "-c", this.#prefix + create);
    return this.write(files);
  }

  /** Installs the packed package, and runs init. A second run must find nothing to do. */
  init({ add = "npm install", keelson = "npx keelson", flags = "" } = {}) {
    this.succeed(`${add} ${tarball()}`);
    this.said = this.succeed(`${keelson} init ${flags}`);
    assert.match(this.succeed(`${keelson} init ${flags}`), /Nothing was changed/);
    return this;
  }

  write(files) {
    writeFiles(this.folder, files);
    return this;
  }

  read = (name) => readFileSync(join(this.folder, name), "utf8");
  has = (name) => existsSync(join(this.folder, name));
  run = (line) => run(this.folder, "sh", "-c", this.#prefix + line);
  succeed = (line) => succeed(this.folder, "sh", "-c", this.#prefix + line);

  /** What a command says when it fails for a change to a file. The change is then undone. */
  refusal(line, name, from, to) {
    const before = this.read(name);
    assert.ok(before.includes(from), `${name} does not have ${from}`);
    const { status, output } = this.write({ [name]: before.replace(from, to) }).run(line);
    this.write({ [name]: before });
    assert.notEqual(status, 0, output);
    return output;
  }
}

/** The two refusals that show that a command checks the SQL, and that it does not take rows for `any`. */
export function itChecks(stack, line, name) {
  it(`${line} reports a misspelt column`, () =>
    assert.match(stack.refusal(line, name, "SELECT title", "SELECT titel"), /titel[^]*Did you mean "title"/));
  it(`${line} reports a misused row`, () =>
    assert.match(
      stack.refusal(line, name, "title.toUpperCase", "title.toPrecision"),
      /'toPrecision' does not exist on type 'string'/,
    ));
}
