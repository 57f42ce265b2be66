import { camelCase, capitalized, claim, reservedNames } from "../../../../program/index.js";
import { catalogOf, type PgTable } from "../../../../runtime/dialects/postgres/migrations/catalog.js";
import type { PgSession } from "../../../../runtime/dialects/postgres/migrations/session.js";
import { quote } from "../../../../runtime/names.js";
import { bestCasing } from "../../../pull/names.js";
import { listed, templateOf } from "../../../source-text.js";
import type { Pulled } from "../../dialect.js";
import { nameRelations } from "../../sqlite/pull/model.js";
import { chooseKind } from "./kinds.js";
import { objectsOf, type PgObject } from "./objects.js";
import { type Column, columnsIn, isAutomatic, statementsFor, type Table, TablePrinter } from "./table.js";

const FOREIGN_KEY =
  /^FOREIGN KEY \((.*)\) REFERENCES .*?\((.*?)\)(?: ON UPDATE ([A-Z ]+?))?(?: ON DELETE ([A-Z ]+?))?( DEFERRABLE INITIALLY DEFERRED)?$/s;

/** Writes a schema module for the current schema of a database. Gives nothing for an empty one. */
export async function pullPostgres(session: PgSession): Promise<Pulled | undefined> {
  const partitions = (await session.all("SELECT oid FROM pg_class WHERE relispartition")).flat();
  const all = [...(await catalogOf(session)).values()].filter(({ id }) => !partitions.includes(id));
  const { before, after, warnings } = await objectsOf(session);
  if (all.length + after.length === 0) return undefined;
  const taken = reservedNames();
  const tables: Table[] = [];
  const inSql: PgObject[] = [];
  /** Sequences that their columns make. */
  const implied = new Set<string | null>();
  for (const facts of all) {
    const sequences = await sequencesOf(session, facts);
    const columns = await columnsOf(session, facts, sequences);
    const { name } = facts;
    if (columns) {
      const table = {
        name,
        variable: claim(taken, camelCase(name), `${camelCase(name)}Table`),
        facts,
        columns,
        links: new Map(),
      };
      tables.push(table);
      for (const column of columns) if (isAutomatic(table, column)) implied.add(column.sequence);
    } else {
      inSql.push({ type: "table", name, sql: statementsFor(facts) });
      for (const sequence of sequences) implied.add(sequence);
      warnings.push(`The table ${name} is kept as SQL, because table() has no kind for one of its columns.`);
    }
  }
  link(tables);

  const casing = bestCasing(tables.flatMap(({ columns }) => columns));
  const imports = new Set(["schema"]);
  const [sections, members]: [string[], string[]] = [[], []];
  const addBlock = ({ type, name, sql }: PgObject): void => {
    imports.add("ddl");
    members.push(claim(taken, camelCase(name), camelCase(name) + capitalized(type)));
    sections.push(`export const ${members.at(-1)} = ddl${templateOf(sql)};`);
  };
  before
    .filter(({ type, name }) => type !== "sequence" || !(implied.has(name) || implied.has(quote(name))))
    .forEach(addBlock);
  for (const table of tables) {
    const printer = new TablePrinter(table, casing, imports);
    sections.push(printer.print());
    members.push(table.variable);
    for (const { name, sql } of printer.pending) addBlock({ type: "index", name, sql });
    for (const { name, choice } of table.columns)
      if (choice.note) warnings.push(`${table.name}.${name}: ${choice.note}`);
  }
  [...inSql, ...after].forEach(addBlock);
  const options = `, { dialects: ["postgres"]${casing === "snake_case" ? "" : `, casing: "${casing}"`} });`;
  const source = [
    listed("import ", [...imports].sort(), ' from "keelson";'),
    ...sections,
    `${listed("export const app = schema(", members, options)}\nexport const { sql, select, insert, update, deleteFrom } = app;\n`,
  ].join("\n\n");
  return { source, warnings };
}

async function sequencesOf(session: PgSession, { name, columns }: PgTable): Promise<(string | null)[]> {
  const found: (string | null)[] = [];
  for (const column of columns) {
    const isFilled = column.identity ?? column.default?.startsWith("nextval(");
    const query = "SELECT pg_get_serial_sequence($1, $2)::regclass::text";
    found.push(isFilled ? ((await session.value(query, quote(name), column.name)) as string | null) : null);
  }
  return found;
}

async function columnsOf(
  session: PgSession,
  table: PgTable,
  sequences: readonly (string | null)[],
): Promise<Column[] | undefined> {
  const keys = new Set<string>();
  const columns: Column[] = [];
  for (const [at, facts] of table.columns.entries()) {
    const { name, id } = facts;
    const choice = await chooseKind(session, table.name, facts);
    if (!choice) return undefined;
    const comment = (await session.value("SELECT col_description($1, $2)", ...id.split("."))) as string | null;
    columns.push({
      name,
      key: claim(keys, camelCase(name)),
      facts,
      choice,
      sequence: sequences[at]!,
      comment: comment && comment.replace(/\s+/g, " "),
    });
  }
  return columns.length > 0 ? columns : undefined;
}

/** Finds the foreign keys that `references()` can declare. */
function link(tables: readonly Table[]): void {
  for (const table of tables) {
    for (const rule of table.facts.rules) {
      const [, own, other, onUpdate, onDelete, deferred] = FOREIGN_KEY.exec(rule.sql) ?? [];
      const parent = tables.find(({ facts }) => facts.id === rule.parent);
      const [columns, targets] = [columnsIn(table, own), parent && columnsIn(parent, other)];
      const actions = [onUpdate, onDelete].filter((action) => action !== undefined);
      if (!parent || !columns || !targets || actions.some((action) => /DEFERRABLE|VALID|ENFORCED/.test(action)))
        continue;
      if (actions.includes("SET NULL") && columns.some(({ facts }) => facts.notNull)) continue;
      const options = {
        ...(onDelete && { onDelete: onDelete.toLowerCase() }),
        ...(onUpdate && { onUpdate: onUpdate.toLowerCase() }),
        ...(deferred && { deferred: true }),
      };
      table.links.set(rule, { columns, parent, targets, options });
    }
  }
  const ends = ({
    columns,
    targets,
  }: {
    columns: readonly Column[];
    targets: readonly Column[];
  }): Column["choice"][][] => columns.map(({ choice }, at) => [choice, targets[at]!.choice]);
  const pairs = tables.flatMap(({ links }) => [...links.values()].flatMap(ends));
  // A key that needs 64 bits needs them at both ends, and at the ends of those.
  for (let pair; (pair = pairs.find((both) => String(both.map(({ kind }) => kind).sort()) === "int64,integer"));)
    for (const end of pair) end.kind = "int64";
  for (const { links } of tables)
    for (const [rule, own] of links)
      if (ends(own).some(([a, b]) => a!.kind !== b!.kind || a!.options !== b!.options)) links.delete(rule);
  nameRelations(tables);
}
