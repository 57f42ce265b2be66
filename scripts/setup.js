// Installs what is missing and builds, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);
const changedAt = (name) => (existsSync(new URL(name, root)) ? statSync(new URL(name, root)).mtimeMs : 0);
const npm = (command) =>
  execSync(`npm ${command} --no-audit --no-fund`, { cwd: fileURLToPath(root), stdio: "inherit" });

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  console.log("Installing dependencies.");
  npm("ci --ignore-scripts");
}

const driver = JSON.parse(readFileSync(new URL("node_modules/better-sqlite3/package.json", root), "utf8"));
if (parseInt(process.versions.node) < 22 && parseInt(driver.version) > 12) {
  console.log("better-sqlite3 13 needs Node 22, so 12 takes its place. Compiling it may take a few minutes.");
  npm("install --no-save better-sqlite3@12");
}

await import("./build.js");
