// `keelson check` on both compilers, against TypeScript 7.1 on the same queries in other libraries.
import assert from "node:assert/strict";
import { join } from "node:path";
import { KEELSON } from "../test/support/commands.js";
import { ROOT } from "../test/support/folders.js";
import { inTurns, printRow, timed } from "./measure.js";
import { projectOf } from "./projects.js";

const TSC = join(ROOT, "node_modules/typescript-7/bin/tsc");

const running =
  (project, ...args) =>
  async () =>
    timed(() => {
      const { status, output } = project.node(...args);
      assert.equal(status, 0, output);
    });

export async function bench() {
  const at = (name) => projectOf(name, 1, { noEmit: true });
  const contestants = {
    "keelson check, 6": running(at("templates"), KEELSON, "check"),
    "keelson check, 7.1": running(at("templates").useNative(), KEELSON, "check"),
    "tsc 7.1, drizzle": running(at("drizzle"), TSC),
    "tsc 7.1, kysely": running(at("kysely"), TSC),
    "tsc 7.1, hand-written": running(at("hand-written"), TSC),
  };
  console.log("\nA full check of 1,000 queries, against keelson check on TypeScript 6");
  for (const [name, { time, ratio }] of Object.entries(await inTurns(contestants, 7)))
    printRow(name, [`${time.toFixed(0)} ms`, ratio.toFixed(2)]);
}
