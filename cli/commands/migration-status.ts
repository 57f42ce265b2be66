import type { Command } from "commander";
import { conflictOf, readJournal } from "../../runtime/migrations/journal.js";
import { locationOf, nameOf, withDatabase } from "../dialects/index.js";
import { EXIT } from "../failure.js";
import { findHistory, type HistoryFlags, loadSteps, withHistoryFlags } from "../migrations/history.js";
import { examples, paint, print, printJson } from "../output.js";

export function addStatus(parent: Command): void {
  const command = parent
    .command("status")
    .description("list the steps that a database has had, and those that it has not")
    .argument("<database>", "a SQLite file or a postgres:// URL, which is only read")
    .option("--check", "exit with 1 if a step is pending")
    .option("--json", "report as JSON");
  withHistoryFlags(command)
    .addHelpText("after", examples("keelson migration status app.db", "keelson migration status app.db --check --json"))
    .action(async (path: string, flags: HistoryFlags & { json?: true; check?: true }) => {
      const journal = await withDatabase({ path, access: "read" }, readJournal);
      const steps = await loadSteps(findHistory(flags, path));
      const conflict = conflictOf(journal, steps, locationOf(path)) ?? null;
      const rows = [
        ...journal.map(({ name, appliedAt }) => ({
          name,
          state: steps.some((step) => step.name === name) ? "applied" : "unknown",
          appliedAt,
        })),
        ...steps
          .filter((step) => !journal.some(({ name }) => name === step.name))
          .map(({ name }) => ({ name, state: "pending", appliedAt: null })),
      ];
      const pending = rows.filter(({ state }) => state === "pending").length;
      if (conflict || (flags.check && pending > 0)) process.exitCode = EXIT.refused;
      if (flags.json) return printJson({ at: journal.at(-1)?.name ?? null, pending, conflict, steps: rows });
      const { green, yellow, red, dim } = paint();
      const width = Math.max(0, ...rows.map(({ name }) => name.length));
      for (const { name, state, appliedAt } of rows) {
        const colour = state === "applied" ? green : state === "pending" ? yellow : red;
        print(`${colour(state)}  ${appliedAt ? `${name.padEnd(width)}  ${dim(`${appliedAt} UTC`)}` : name}`);
      }
      print(
        conflict
          ? red(conflict)
          : pending === 0
            ? `${nameOf(path)} is up to date.`
            : `${pending} ${pending === 1 ? "step is" : "steps are"} pending.`,
      );
    });
}
