import { buildSchema, isError, type SqliteTarget } from "../../../../analyzer/index.js";
import {
  indexOutlineOf,
  outlineOf,
  printTable,
  withStrings,
} from "../../../../runtime/dialects/sqlite/migrations/outline.js";
import { closing, contentOf, render, splitList, tokenize } from "../../../../runtime/dialects/sqlite/tokens.js";
import { findObject, type SqlObject } from "../../../../runtime/migrations/model.js";
import { fold } from "../../../../runtime/names.js";

/** What stands between a database's SQL and a build. */
export interface Faults {
  /** The objects that a build refuses, each with the reason. */
  readonly objects: ReadonlyMap<SqlObject, string>;
  /** The functions that only the database's own application has, each with its number of arguments. */
  readonly functions: ReadonlyMap<string, number>;
}

const ANYTHING = { kind: "unknown", nullable: true } as const;

/** SQLite stores a view or trigger that cannot work, and a build refuses it. Leaving one out may break the next. */
export function faultsOf(all: readonly SqlObject[], sqlite: SqliteTarget | undefined): Faults {
  const texts = new Map(all.map((object) => [object, asDeclared(object, all)]));
  const objects = new Map<SqlObject, string>();
  const functions = new Map<string, number>();
  for (let size = -1; size !== objects.size + functions.size;) {
    size = objects.size + functions.size;
    const kept = all.filter((object) => !objects.has(object) || object.type === "table");
    const { catalog } = buildSchema({
      sources: kept.map((object) => ({ sql: texts.get(object)! })),
      target: sqlite,
      functions: [...functions].map(([name, arity]) => {
        const parameters = Array.from({ length: arity }, () => ANYTHING);
        return { name, parameters, result: ANYTHING, deterministic: true };
      }),
    });
    const errors = catalog.diagnostics.filter(isError);
    for (const { source, start } of errors.filter(({ code }) => code === "unknown-function")) {
      const tokens = tokenize(texts.get(kept[source]!)!.slice(start));
      const name = fold(contentOf(tokens[0]!));
      // x REGEXP y calls regexp(y, x).
      const arity =
        name === "regexp" || tokens[1]?.key !== "(" ? 2 : splitList(tokens.slice(2, closing(tokens, 1))).length;
      if (!functions.has(name)) functions.set(name, arity);
    }
    if (size !== objects.size + functions.size) continue;
    for (const { source, message } of errors) if (!objects.has(kept[source]!)) objects.set(kept[source]!, message);
  }
  return { objects, functions };
}

/** An object's SQL as it will be declared, which for a table or an index is with each string in single quotes. */
function asDeclared({ type, table, sql }: SqlObject, all: readonly SqlObject[]): string {
  const owner = type === "table" || type === "index" ? findObject(all, "table", table) : undefined;
  const outline = owner && outlineOf(owner.sql);
  if (!outline) return sql;
  if (type === "table") return printTable(outline);
  const { where } = indexOutlineOf(sql);
  return sql.slice(0, where[0]?.start) + render(withStrings(where, outline.columns));
}
