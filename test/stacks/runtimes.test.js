import assert from "node:assert/strict";
import { join } from "node:path";
import { temporaryFolder } from "../support/folders.js";
import { install } from "../support/packed.js";
import { startPostgres } from "../support/postgres.js";
import { itChecks, Stack, titles } from "./support.js";

/** A command's path, from its makers' package. */
function program(name) {
  const folder = temporaryFolder();
  install(folder, "--prefix", folder, name);
  return join(folder, "node_modules/.bin");
}

const PRINTS = /SAND THE HULL/;
const main = (specifier) => `import { titles } from "${specifier}";\nconsole.log(await titles());\n`;

describe("an empty folder, with the newest packages", function () {
  this.timeout(600_000);
  const stack = new Stack();
  before(() => void stack.create("mkdir app").init());

  it("has one compiler and no driver, and runs a typed query", () => {
    assert.match(stack.succeed("npm start"), PRINTS);
    assert.match(stack.succeed("npx tsc --version"), /Version 7\./);
    assert.deepEqual(
      ["better-sqlite3", "ts-patch", "@typescript/typescript6"].filter((name) => stack.has(`node_modules/${name}`)),
      [],
    );
    assert.doesNotMatch(stack.read("src/main.ts"), /sql</);
  });

  it("is run by Node itself, with its migrations", () => {
    assert.match(stack.succeed("node src/main.ts"), PRINTS);
    stack.succeed(
      "npx keelson migration new init && node src/migrations/index.ts && npm run build && node dist/migrations/index.js",
    );
  });

  it("stops the build at a misspelt word", () => {
    const lines = stack.read("src/main.ts").split("\n");
    const line = lines.findIndex((text) => text.includes("SELECT title"));
    const place = `src/main.ts\\D${line + 1}\\D${lines[line].indexOf("title") + 1}\\D`;
    assert.match(stack.refusal("npm start", "src/main.ts", "SELECT title", "SELECT titel"), new RegExp(place));
  });

  itChecks(stack, "npm run build", "src/main.ts");

  it("installs beside the newest better-sqlite3", () => {
    stack.succeed("npm install better-sqlite3");
    const source = stack
      .read("src/main.ts")
      .replaceAll("nodeSqlite", "sqlite")
      .replace("node-sqlite", "better-sqlite3");
    assert.match(stack.write({ "src/main.ts": source }).succeed("npm start"), PRINTS);
  });
});

describe("an empty folder, for PostgreSQL", function () {
  this.timeout(600_000);
  let server;
  before(async () => void (server = await startPostgres()));
  after(() => server?.stop());

  it("runs a typed query on a server, and says what it needs without one", async () => {
    const stack = new Stack().create("mkdir app").init({ flags: "--dialect postgres" });
    assert.match(stack.run("DATABASE_URL= npm start").output, /Set DATABASE_URL/);
    assert.match(stack.succeed(`DATABASE_URL='${server.urlOf()}' npm start`), PRINTS);
  });
});

describe("pnpm", function () {
  this.timeout(600_000);
  const stack = new Stack();
  before(
    () =>
      void stack
        .use(program("pnpm"))
        .create("mkdir app && cd app && pnpm init")
        .init({ add: "pnpm add", keelson: "pnpm keelson" }),
  );

  it("starts, and no script names npm", () => {
    assert.match(stack.succeed("pnpm start"), PRINTS);
    assert.doesNotMatch(JSON.stringify(JSON.parse(stack.read("package.json")).scripts), /npm|npx/);
    assert.ok(!stack.has("package-lock.json"));
  });

  itChecks(stack, "pnpm build", "src/main.ts");
});

describe("Bun", function () {
  this.timeout(600_000);
  const stack = new Stack();
  before(() => {
    stack
      .use(program("bun"))
      .create("mkdir app && cd app && bun init --yes")
      .init({ add: "bun add", keelson: "bunx keelson" });
    stack.write({ "titles.ts": titles("./schema"), "index.ts": main("./titles") });
  });

  it("runs the source, and checks it", () => {
    assert.match(stack.succeed("bun index.ts"), PRINTS);
    stack.succeed("bun run check");
  });

  itChecks(stack, "bun run check", "titles.ts");

  it("says what it needs where there is no Node, and init installs that", () => {
    assert.match(stack.run("bun --bun run check").output, /Bun cannot run the API of TypeScript 7.*typescript6/);
    stack.succeed("bunx --bun keelson init && bun --bun run check");
  });
});

describe("Deno", function () {
  this.timeout(600_000);
  const stack = new Stack();
  before(() => {
    stack.use(program("deno")).create("deno init app");
    stack.write({
      "deno.json": { tasks: { ...JSON.parse(stack.read("deno.json")).tasks, check: "deno check main.ts" } },
    });
    stack.init().write({ "titles.ts": titles("./schema.ts"), "main.ts": main("./titles.ts") });
  });

  it("checks the source, and runs it", () =>
    assert.match(stack.succeed("deno task check && deno run -A main.ts"), PRINTS));
  itChecks(stack, "deno task check", "titles.ts");
});
