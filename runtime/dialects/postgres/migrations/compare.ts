import { contrast, type Difference } from "../../../migrations/model.js";
import { type Catalog, catalogOf, columnIn, hasRule, modelOf, type PgColumn, type PgTable } from "./catalog.js";
import { OWN_SCHEMA, type PgSession } from "./session.js";
import { definitionsIn } from "./statements.js";

const NAMED = `SELECT CASE relkind WHEN 'v' THEN 'view' ELSE 'materialized view' END, relname FROM pg_class
    WHERE relkind IN ('v', 'm') AND relnamespace = ${OWN_SCHEMA}
  UNION ALL SELECT 'trigger', tgname FROM pg_trigger JOIN pg_class c ON c.oid = tgrelid WHERE relnamespace = ${OWN_SCHEMA}
  UNION ALL SELECT CASE prokind WHEN 'p' THEN 'procedure' ELSE 'function' END, proname FROM pg_proc WHERE pronamespace = ${OWN_SCHEMA}`;

const ASPECTS: readonly ((column: PgColumn) => string)[] = [
  ({ type }) => `is ${type}`,
  ({ notNull }) => (notNull ? "is NOT NULL" : "is nullable"),
  ({ collation }) => (collation ? `has the collation ${collation}` : "has no collation of its own"),
  ({ generated, identity, default: value }) => {
    if (generated) return `is generated as ${generated}`;
    // A serial column and an identity do the same job.
    if (identity ?? value?.startsWith("nextval(")) return "is filled from a sequence";
    return value ? `defaults to ${value}` : "has no default";
  },
];

function compareTable(wanted: PgTable, live: PgTable): Difference[] {
  const { name: object } = wanted;
  const found: Difference[] = [];
  for (const column of wanted.columns) {
    const [title, other] = [`Column ${object}.${column.name}`, columnIn(live, column.name)];
    const add = (message: string, breaking: boolean): number =>
      found.push({ object, column: column.name, message, breaking });
    if (!other) add(`${title} is missing from the database.`, true);
    for (const [at, aspect] of other ? ASPECTS.entries() : [])
      if (aspect(column) !== aspect(other!)) add(contrast(title, aspect(column), aspect(other!)), at === 1);
  }
  for (const { name: column, notNull, default: value, identity, generated } of live.columns) {
    if (columnIn(wanted, column)) continue;
    const breaking = notNull && !value && !identity && !generated;
    const message = `Column ${object}.${column} is not in the schema${breaking ? ", and an insert must give it" : ""}.`;
    found.push({ object, column, message, breaking });
  }
  for (const rule of wanted.rules.filter((own) => !hasRule(live, own)))
    found.push({
      object,
      message: `Table ${object} lacks ${rule.sql}.`,
      breaking: rule.kind === "primary" || rule.kind === "unique",
    });
  for (const { sql } of live.rules.filter((own) => !hasRule(wanted, own)))
    found.push({ object, message: `Table ${object} has ${sql}, which is not in the schema.`, breaking: false });
  return found;
}

/** How a database differs from what some statements create. Views, triggers and functions are only looked for. */
export async function compareWith(session: PgSession, statements: readonly string[]): Promise<Difference[]> {
  const definitions = definitionsIn(statements);
  const present = new Set((await session.all(NAMED)).map(String));
  const missing = definitions
    .filter(
      ({ type, name, namespace }) =>
        /view|trigger|function|procedure/.test(type) && !namespace && !present.has(`${type},${name}`),
    )
    .map(({ type, name }) => ({
      object: name,
      message: `${type[0]!.toUpperCase()}${type.slice(1)} ${name} is missing from the database.`,
      breaking: type.endsWith("view"),
    }));
  return [...compare(await modelOf(session, definitions), await catalogOf(session)), ...missing];
}

function compare(model: Catalog, live: Catalog): Difference[] {
  const whole = (object: string, problem: string, breaking: boolean): Difference => ({
    ...{ object, breaking },
    message: `Table ${object} is ${problem}.`,
  });
  return [
    ...[...model].flatMap(([name, table]) =>
      live.has(name) ? compareTable(table, live.get(name)!) : whole(name, "missing from the database", true),
    ),
    ...[...live.keys()].flatMap((name) => (model.has(name) ? [] : whole(name, "not in the schema", false))),
  ];
}
