import { TITLES } from "../../../dialect-names.js";
import { KeelsonError } from "../../../errors.js";
import type { Engine, Passage, Work } from "../../../migrations/engine.js";
import { patiently } from "../../../migrations/migrate.js";
import type { Difference } from "../../../migrations/model.js";
import { definitionsOf, dialectsOf, type Version } from "../../../migrations/snapshot.js";
import type { DefinedStep } from "../../../migrations/steps/defined-step.js";
import { creationOf, type SchemaState } from "../../../schema.js";
import type { ClientConnection } from "../client/connection.js";
import { splitScript } from "../tokens.js";
import { Editor } from "./editor.js";
import { objectOf } from "./objects.js";
import type { SqliteSession } from "./session.js";
import { checkForeignKeys, guardObjects } from "./soundness.js";
import { expectationOf, markVerified } from "./verified.js";
import { differencesOf, expectationFor } from "./verify.js";

const refuse = (message: string): KeelsonError => new KeelsonError("migration", message);

export class SqliteEngine implements Engine {
  readonly deferral = "PRAGMA defer_foreign_keys = ON";

  constructor(private readonly session: SqliteSession) {}

  async around(work: () => Promise<void>, patience: number | undefined): Promise<void> {
    const { session } = this;
    const { capabilities, control } = session.connection as Partial<ClientConnection>;
    if (control && !capabilities?.lasting) {
      control.foreignKeys = false;
      return await work().finally(() => (control.foreignKeys = true));
    }
    const [mode, legacy] = await patiently(
      async () => [await session.value("PRAGMA journal_mode"), await session.value("PRAGMA legacy_alter_table")],
      patience,
    );
    // Without a journal on disk, a crash in the middle of a step would ruin the file.
    const unsafe =
      (mode === "off" || mode === "memory") && !!(await session.value("SELECT file FROM pragma_database_list"));
    try {
      if (unsafe) await session.run("PRAGMA journal_mode = DELETE");
      if (legacy) await session.run("PRAGMA legacy_alter_table = OFF");
      // Dropping a table that is being rebuilt would delete its children. Inside a transaction this does nothing.
      await session.run("PRAGMA foreign_keys = OFF");
      if (await session.value("PRAGMA foreign_keys")) throw refuse("Steps cannot run inside a transaction.");
      await work();
    } finally {
      await session.run("PRAGMA foreign_keys = ON");
      await session.all(`PRAGMA legacy_alter_table = ${legacy ? "ON" : "OFF"}`);
      if (unsafe) await session.run(`PRAGMA journal_mode = ${mode}`);
    }
  }

  origin(steps: readonly DefinedStep[]): ReturnType<Engine["origin"]> {
    const step = steps[0]!;
    const made = step.snapshot
      ? definitionsOf(step.snapshot)
      : step
          .actions("up")
          .flatMap((action) => (action.does === "sql" ? splitScript(action.sql) : []))
          // A script that says IF NOT EXISTS is written for a database that may have its tables.
          .flatMap(({ sql, tokens }) => (tokens[0]!.key === "create" && tokens[2]?.key !== "if" ? objectOf(sql) : []));
    return { step, made };
  }

  async begin(passage: Passage): Promise<Work> {
    const { session } = this;
    const { step, direction } = passage;
    const dialects = step.snapshot && dialectsOf(step.snapshot);
    if (dialects && !dialects.includes("sqlite"))
      throw refuse(`It is written for ${dialects.map((name) => TITLES[name]).join(" and ")} only.`);
    // With them on, a rebuild would delete the rows that refer to its table.
    if (!session.defersWrites && (await session.value("PRAGMA foreign_keys")))
      throw refuse("The driver has not turned foreign keys off for it.");
    const editor = new Editor(session, passage);
    const checkObjects = await guardObjects(session);
    return {
      actions: step.actions(direction),
      async apply(action) {
        await editor.apply(action);
        // This brings out a failure of what was put off, while it is known whose it is.
        if (session.defersWrites && action.does !== "create") await session.objects();
      },
      async finish() {
        await editor.finish();
        await checkObjects();
        await checkForeignKeys(session);
      },
    };
  }

  async differences(version: Version): Promise<Difference[]> {
    return differencesOf(expectationOf(version), await this.session.objects(), "all");
  }

  async differencesFromSchema(state: SchemaState): Promise<Difference[]> {
    return differencesOf(
      expectationFor(state.declaration, await creationOf(state)),
      await this.session.objects(),
      "all",
    );
  }

  async shortfalls(version: Version): Promise<Difference[]> {
    const expectation = expectationOf(version);
    const differences = await differencesOf(expectation, await this.session.objects(), "breaking");
    if (differences.length === 0) await markVerified(this.session, expectation.creation);
    // Whether a missing foreign key matters is for `open` to say, which knows the relations.
    return differences.filter(({ foreignKey }) => !foreignKey);
  }
}
