import { borrow } from "../../../database/borrow.js";
import { KeelsonError } from "../../../errors.js";
import type { Outcome } from "../../../migrations/migrate.js";
import type { SchemaOpenOptions } from "../../../migrations/options.js";
import type { SchemaState } from "../../../schema.js";
import { loadAnalyzer } from "../../../statements/index.js";
import { createTable, DdlText, type SchemaDeclaration } from "../../../tables/index.js";
import { POSTGRES } from "../index.js";
import { PgSession } from "../migrations/session.js";
import type { PgConnection } from "./connection.js";
import { differencesOf } from "./verify.js";

/** The statements that create what is not in `ddl` blocks. */
export function declaredIn(declaration: SchemaDeclaration): string[] {
  const { sources, references, dialects } = declaration.in(POSTGRES);
  const options = { dialect: POSTGRES, shared: dialects.length > 1, keysApart: true };
  const present = new Set(sources.map(({ subject }) => subject));
  return [...references].flatMap(([table, own]) =>
    present.has(table.table) ? createTable(table, own, options).statements : [],
  );
}

/** The statements that create a schema. Their order is settled as they run. */
export async function creationOf({ declaration, compiled, planner }: SchemaState): Promise<string[]> {
  const { sources } = declaration.in(POSTGRES);
  const declared = declaredIn(declaration);
  if (compiled?.postgres) return [...declared, ...compiled.postgres];
  if (!sources.some(({ subject }) => subject instanceof DdlText)) return declared;
  await loadAnalyzer();
  const blocks = planner.schema(POSTGRES).creations.filter(({ source }) => sources[source]!.subject instanceof DdlText);
  return [...declared, ...blocks.map(({ sql }) => sql)];
}

async function createIfEmpty(session: PgSession, statements: readonly string[]): Promise<Outcome> {
  const isEmpty = async (): Promise<boolean> => (await session.objects()).length === 0;
  const create = async (): Promise<boolean> => {
    // Someone else may have created it while this one waited for the lock.
    if (!(await isEmpty())) return false;
    await session.provideNocase();
    await session.createAll(statements);
    return true;
  };
  const isDue = statements.length > 0 && !session.connection.readOnly && (await isEmpty());
  const created =
    isDue && (await (await import("../../../migrations/migrate.js")).patiently(() => session.atomically(create)));
  return { created, from: undefined, applied: [] };
}

/** Checks what can be checked before a connection is made, and gives the function that readies its schema. */
export async function prepareSchema(
  state: SchemaState,
  options: SchemaOpenOptions<unknown>,
): Promise<(connection: PgConnection) => Promise<void>> {
  const { migrations, verify = "error", beforeOpen } = options;
  const history = migrations && (await import("../../../migrations/migrate.js"));
  const migrate = history?.migrator(options);
  const statements = migrate ? [] : await creationOf(state);
  return async (connection) => {
    const outcome = await PgSession.on(connection, migrate ?? ((session) => createIfEmpty(session, statements)));
    const differences =
      verify === "off"
        ? []
        : [
            ...(await differencesOf(connection, state.declaration)),
            ...(history?.storageChanges(state.declaration, migrations!) ?? []),
          ];
    const message = `${connection.location} does not match the schema:${differences.map((found) => `\n- ${found.message}`).join("")}`;
    if (differences.length > 0 && verify === "error") throw new KeelsonError("schema-mismatch", message);
    if (differences.length > 0) console.warn(message);
    if (beforeOpen) await borrow<unknown, unknown>(connection, (db) => beforeOpen(db, outcome));
  };
}
