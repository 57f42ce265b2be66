import { POSTGRES } from "../../../../runtime/dialects/postgres/index.js";
import { declaredIn } from "../../../../runtime/dialects/postgres/migrations/creation.js";
import { definitionsIn, splitStatements } from "../../../../runtime/dialects/postgres/migrations/statements.js";
import { type Kind, kindOf, standardKindOf } from "../../../../runtime/migrations/kinds.js";
import { type ColumnModel, isRequired, type RuleModel } from "../../../../runtime/migrations/model.js";
import {
  NOTHING,
  type SnapshotColumn,
  type SnapshotTable,
  type Version,
} from "../../../../runtime/migrations/snapshot.js";
import { DdlText, defaultOf, TableColumn, type TableInfo } from "../../../../runtime/tables/index.js";
import type { Contents } from "../../../planner/planning.js";
import { flagsOf } from "../../../planner/versions.js";

/** The statements that create a schema on PostgreSQL. */
export function statementsOf({ declaration }: Pick<Contents, "declaration">): string[] {
  const blocks = declaration.in(POSTGRES).sources.filter(({ subject }) => subject instanceof DdlText);
  return [
    ...declaredIn(declaration),
    ...blocks.flatMap((block) => splitStatements(block.sql).map(({ sql }) => sql.trimEnd())),
  ];
}

/** A schema that is not for SQLite, as a snapshot holds it. */
export function versionOf(contents: Contents): Version {
  const { declaration, catalog } = contents;
  const postgres = statementsOf(contents);
  const declared = [...declaration.tables].filter(([, { kind }]) => kind === "table");
  const tables = new Map(declared.map(([key, info]) => [key, declaredTable(info)]));
  for (const { type, role, name } of definitionsIn(postgres)) {
    if (type !== "table" || role !== "structure" || declared.some(([, info]) => info.name === name)) continue;
    const table = catalog.declared(name, "main");
    // Taken for a table without columns, it would look as if they had all been dropped.
    if (table?.kind !== "table") throw new Error(`The table ${name} is not in the catalog.`);
    const columns = table.columns
      .filter(({ hidden }) => !hidden)
      .map(({ key, name: column, type: { kind, nullable }, generated, required }): Member => {
        const filling = generated ? { generated: "" } : !nullable && !required && { default: "" };
        return { key, kind: kindOf(kind), model: { name: column, type: "", notNull: !nullable, ...filling } };
      });
    let key = name;
    while (declaration.tables.has(key) || tables.has(key)) key += "_";
    tables.set(key, tableOf(name, columns, []));
  }
  return { ...NOTHING, dialect: "postgres", tables: Object.fromEntries(tables), postgres };
}

interface Member {
  readonly key: string;
  readonly kind: Kind;
  readonly model: ColumnModel;
}

function tableOf(name: string, members: readonly Member[], rules: readonly RuleModel[]): SnapshotTable {
  const columns = members.map(({ key, kind, model }): [string, SnapshotColumn] => {
    const facts = { nullable: !model.notNull, generated: model.generated !== undefined, required: isRequired(model) };
    return [key, [model.name, kind, ...flagsOf(facts)]];
  });
  return {
    name,
    sql: "",
    columns: Object.fromEntries(columns),
    model: { columns: members.map(({ model }) => model), rules },
  };
}

const textOf = (sql: string | DdlText): string => (sql instanceof DdlText ? (sql.in("postgres")?.text ?? "") : sql);

function memberOf(column: TableColumn): Member {
  const { settings } = column.declaration;
  const [codec, fallback] = [column.codecIn(POSTGRES), defaultOf(column, POSTGRES)];
  return {
    key: column.key,
    kind: standardKindOf(settings) ?? (settings.kind === "jsonb" ? "jsonb" : kindOf(codec.kind)),
    model: {
      name: column.name,
      type: POSTGRES.tables!.typeOf(column, codec),
      notNull: !settings.nullable,
      ...(fallback && { default: textOf(fallback) }),
      ...(settings.generated && { generated: textOf(settings.generated.expression) }),
      ...(column.isRowid && { identity: "BY DEFAULT" }),
    },
  };
}

/** Of its rules only the keys are recorded, which queries depend on. A step finds the rest in the statements. */
function declaredTable({ name, columns, primaryKey, uniqueKeys, indexes }: TableInfo): SnapshotTable {
  const keyOf = (kind: RuleModel["kind"], own: readonly TableColumn[]): RuleModel => ({
    kind,
    columns: own.map((column) => column.name),
  });
  const single = columns.filter(({ declaration }) => declaration.settings.unique).map((column) => [column]);
  const uniqueIndexes = indexes.flatMap(({ declaration, terms }) => {
    const own = terms.flatMap(({ of }) => (of instanceof TableColumn ? [of] : []));
    const isKey = declaration.isUnique && !declaration.condition && own.length === terms.length;
    return isKey ? { ...keyOf("unique", own), name: declaration.name } : [];
  });
  return tableOf(name, columns.map(memberOf), [
    ...(primaryKey.length > 0 ? [keyOf("primary", primaryKey)] : []),
    ...[...single, ...uniqueKeys].map((key) => keyOf("unique", key)),
    ...uniqueIndexes,
  ]);
}
