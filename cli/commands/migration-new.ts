import type { Command } from "commander";
import { OTHER_DIALECTS, TITLES } from "../../runtime/dialect-names.js";
import { NOTHING } from "../../runtime/migrations/snapshot.js";
import { Failure } from "../failure.js";
import { decide, type DecisionFlags, withTerminal } from "../migrations/decide.js";
import { draftOf } from "../migrations/draft.js";
import { holdsSqlSteps, nextName, readSnapshots, writeSteps } from "../migrations/folder.js";
import { findHistory, type HistoryFlags, withHistoryFlags } from "../migrations/history.js";
import { summaryOf } from "../migrations/print.js";
import { currentVersion } from "../migrations/versions.js";
import { examples, paint, print, printJson, shown } from "../output.js";

const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export function addNew(parent: Command): void {
  const command = parent
    .command("new")
    .description("write a step and a snapshot for what has changed in the schema")
    .argument("<name>", "a few words for the step")
    .option("--rename <table.old=new>", "a renamed column, or old=new for a table (repeatable)", collect)
    .option("--allow-drop", "drop the tables and columns that are gone, with their data")
    .option("--fill <table.column=sql>", "a column's value in the rows that are there (repeatable)", collect);
  for (const name of OTHER_DIALECTS)
    command.option(
      `--fill-${name} <table.column=sql>`,
      `other SQL for ${TITLES[name]} than --fill gives (repeatable)`,
      collect,
    );
  command
    .option("--data", "leave a place for moving data, even if the schema has not changed")
    .option("--json", "report as JSON, and ask nothing");
  withHistoryFlags(command)
    .addHelpText(
      "after",
      examples(
        "keelson migration new init",
        "keelson migration new rename_title --rename todos.title=summary",
        `keelson migration new add_status --fill "todos.status='open'"`,
        "keelson migration new split_names --data --allow-drop",
      ),
    )
    .action(writeStep);
}

async function writeStep(title: string, flags: HistoryFlags & DecisionFlags & { json?: true }): Promise<void> {
  const history = findHistory(flags);
  const { project, folder, extension } = history;
  if (holdsSqlSteps(folder))
    throw new Failure(
      `The steps in ${shown(folder)} are plain SQL, with no snapshot to compare with. Add a .sql file, or first run: keelson migration import ${shown(folder)}`,
    );
  const chain = readSnapshots(project.ts, folder);
  const name = nextName(chain, title);
  const after = currentVersion(history);
  const { change, plan } = await withTerminal(!flags.json, (ask) => decide(chain.at(-1) ?? NOTHING, after, flags, ask));
  const changed = plan.actions.length + plan.remarks.length > 0;
  const draft = changed ? await draftOf(change, plan, name, chain.at(-1)?.step ?? null) : undefined;
  const files = writeSteps(folder, chain, draft ? [draft] : [], extension).map(shown);
  const operations = plan.actions.map(summaryOf);
  if (flags.json)
    return printJson({ step: draft ? name : null, files, operations, irreversible: draft?.irreversible ?? null });
  if (!draft) {
    print("The schema has no changes, so no step was written. For one that only moves data, add --data.");
    return files.forEach((file) => print(`Wrote ${file} again.`));
  }
  print(`${paint().green("Wrote")} ${files[0]} and its snapshot:`);
  for (const line of [...operations, ...plan.remarks]) print(`  ${line}`);
  if (draft.irreversible) print(`${paint().yellow("It cannot be undone in full.")} ${draft.irreversible}`);
  if (flags.data) print("The step fails until you write what moves the data, in its m.run().");
}
