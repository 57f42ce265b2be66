// Runs a short suite in a copy of the checkout that has the oldest packages that Keelson supports.
// Node and PostgreSQL are those on the PATH.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PACKAGES = ["typescript@5.9.2", "ts-patch@3.3.0", "better-sqlite3@12.0.0", "pg@8.12.0"];
const TESTS = Object.entries({
  drivers: "conformance",
  runtime: "database same-values nesting tables values",
  database: "differential transactions watch iterate",
  migrations: "formats running",
  build: "emit types",
  editor: "completion hover tsserver",
  toolchains: "annotate check init",
  docs: "example",
  system:
    "postgres-conformance postgres-differential postgres-example postgres-migrations postgres-state postgres-values",
}).flatMap(([folder, names]) => names.split(" ").map((name) => `test/${folder}/${name}.test.js`));

const root = fileURLToPath(new URL("..", import.meta.url));
const copy = mkdtempSync(join(tmpdir(), "keelson-oldest-"));
// Under `npm run`, this would point npm back at the checkout.
const env = { ...process.env, npm_config_local_prefix: undefined };
// Its SQLite has that fault, and the tests compare what programs print.
env.NODE_OPTIONS = "--disable-warning=KEELSON_WAL_RESET";
// The other suites run as an owner who is no superuser.
env.KEELSON_PG_SUPERUSER = "1";
const run = (command, ...args) => execFileSync(command, args, { cwd: copy, env, stdio: "inherit" });

// Mocha only warns of a file that is not there.
const missing = TESTS.filter((file) => !existsSync(join(root, file)));
if (missing.length > 0) throw new Error(`These tests are gone: ${missing.join(", ")}`);

try {
  const listed = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: root });
  for (const file of String(listed).split("\0"))
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(copy, file));
  run("npm", "install", "--save-dev", "--save-exact", "--no-audit", "--no-fund", ...PACKAGES);
  run("node", "scripts/build.js");
  console.log(`Node ${process.versions.node}, with ${PACKAGES.join(", ")}`);
  run("npx", "mocha", "--parallel", "--jobs", "2", ...TESTS);
} finally {
  rmSync(copy, { recursive: true, force: true });
}
