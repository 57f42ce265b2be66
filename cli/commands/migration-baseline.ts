import type { Command } from "commander";
import { readJournal } from "../../runtime/migrations/journal.js";
import { Runner } from "../../runtime/migrations/runner.js";
import { dialectAt, nameOf, withDatabase } from "../dialects/index.js";
import { EXIT, Failure } from "../failure.js";
import { countUpTo, findHistory, type HistoryFlags, loadSteps, withHistoryFlags } from "../migrations/history.js";
import { examples, print, printJson } from "../output.js";

export function addBaseline(parent: Command): void {
  const command = parent
    .command("baseline")
    .description("record that an existing database is at the first step, without running it")
    .argument("<database>", "a SQLite file or a postgres:// URL")
    .option("--to <step>", "it is at this later step, given by name or number")
    .option("--json", "report as JSON");
  withHistoryFlags(command)
    .addHelpText("after", examples("keelson migration baseline app.db", "keelson migration baseline app.db --to 12"))
    .action(async (path: string, flags: HistoryFlags & { to?: string; json?: true }) => {
      const steps = await loadSteps(findHistory(flags, path));
      const count = flags.to === undefined ? 1 : countUpTo(steps, flags.to);
      const baseline = steps[count - 1]?.name;
      if (baseline === undefined) throw new Failure("A baseline needs a step.");
      await withDatabase({ path, access: "write" }, async (session) => {
        const last = (await readJournal(session)).at(-1)?.name;
        if (last !== undefined && last !== baseline)
          throw new Failure(`${nameOf(path)} already has a history, and is at step ${last}.`, EXIT.refused);
        if (last === undefined && (await session.objects()).length === 0)
          throw new Failure(
            `${nameOf(path)} is empty, so it needs no baseline. Run: keelson migration up ${dialectAt(path).isServer ? "URL" : path}`,
            EXIT.refused,
          );
        await new Runner(session, steps, { verify: true, baseline }).up(count);
      });
      if (flags.json) printJson({ at: baseline });
      else print(`${nameOf(path)} is at step ${baseline}.`);
    });
}
