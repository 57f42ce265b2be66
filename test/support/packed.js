import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT, temporaryFolder } from "./folders.js";

/** Each supported TypeScript, with its ts-patch. */
export const VERSIONS = [
  ["~6.0.3", "4"],
  ["~5.9.3", "~3.3.0"],
];

export const ENV = {
  // Under `npm run`, these would point every npm command back at the checkout.
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package_|lifecycle_)/.test(name)),
  ),
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  DENO_NO_UPDATE_CHECK: "1",
  npm_config_update_notifier: "false",
  pnpm_config_update_notifier: "false",
  npm_config_audit: "false",
  // npm warns of settings of the machine's that it does not know, and the tests compare what programs print.
  npm_config_loglevel: "error",
};

export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env: ENV,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  if (error) throw new Error(`"${[command, ...args].join(" ")}" could not be run to its end: ${error.message}`);
  return { status, output: stdout + stderr };
}

export function succeed(...args) {
  const { status, output } = run(...args);
  assert.equal(status, 0, `${args.slice(1).join(" ")}\n${output}`);
  return output;
}

let packed;

/** The path of the package's tarball. */
export function tarball() {
  if (!packed) succeed(ROOT, "npm", "pack", "--pack-destination", (packed = temporaryFolder()));
  return join(packed, readdirSync(packed)[0]);
}

export const install = (folder, ...packages) =>
  succeed(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);

export const installWithDriver = (folder, ...packages) => install(folder, "better-sqlite3", ...packages);
