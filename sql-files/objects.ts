import { DEFAULT_DIALECT } from "../analyzer/dialect-names.js";
import { virtualTablesFrom } from "../analyzer/catalog/index.js";
import { capitalized, claim } from "../program/index.js";
import type { SqlObject, SqlSource } from "./model.js";
import { propertyOf } from "./names.js";
import type { Definition } from "./syntax/model.js";

const known = new WeakMap<SqlSource, SqlObject[]>();

/** What a file declares, and under which names. That depends on no other file. */
export function objectsOf(home: SqlSource): SqlObject[] {
  let objects = known.get(home);
  if (objects) return objects;
  const all = home.parsed.statements.filter((statement) => statement.kind === "definition");
  const shadows = new Set(
    all
      .flatMap(({ node }) => (node.kind === "create-virtual-table" ? virtualTablesFrom(node).slice(1) : []))
      .map(({ folded }) => folded),
  );
  // A dump lists the tables that SQLite makes itself.
  const definitions = all.filter(({ node: { kind, name } }) => {
    const { folded } = name.name;
    return kind !== "create-table" || !(folded.startsWith("sqlite_") || shadows.has(folded));
  });
  const tables = new Set(definitions.filter(isPlainTable).map(({ node }) => node.name.name.folded));
  const taken = new Set(["default"]);
  // Tables choose first, so that adding a trigger renames none.
  const byRank = definitions.toSorted((a, b) => Number(isPlainTable(b)) - Number(isPlainTable(a)));
  const made = new Map(
    byRank.map((definition): [Definition, SqlObject] => {
      const { node, columns } = definition;
      const form = formOf(definition, tables);
      const wish = propertyOf(node.name.name.text || (node.kind === "create-index" ? node.table.text : "object"));
      const name = form === "index" ? "" : claim(taken, wish, wish + capitalized(/\w+$/.exec(node.kind)![0]));
      const keys =
        node.kind === "create-table"
          ? node.columns.map((column, at) => columns[at]?.key?.text ?? propertyOf(column.name.text))
          : [];
      return [definition, { home, name, definition, form, keys }];
    }),
  );
  known.set(home, (objects = definitions.map((definition) => made.get(definition)!)));
  return objects;
}

const isDeclarable = ({ node, dialect }: Definition): boolean =>
  dialect === DEFAULT_DIALECT && !node.temporary && (node.name.schema?.folded ?? "main") === "main";

function isPlainTable(definition: Definition): boolean {
  return definition.node.kind === "create-table" && !definition.node.select && isDeclarable(definition);
}

function formOf(definition: Definition, tables: ReadonlySet<string>): SqlObject["form"] {
  const { node } = definition;
  if (isPlainTable(definition)) return "table";
  if (!isDeclarable(definition)) return "ddl";
  if (node.kind === "create-view") return "view";
  if (node.kind === "create-index" && tables.has(node.table.folded)) return "index";
  const [table] = node.kind === "create-virtual-table" ? virtualTablesFrom(node) : [];
  return table && !table.open && table.columns.some(({ hidden }) => !hidden) ? "virtual" : "ddl";
}
