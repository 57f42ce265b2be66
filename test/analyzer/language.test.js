import assert from "node:assert/strict";
import { analyze, catalogFromSql } from "keelson/analyzer";
import secondParser from "sqlite-parser";
import { parse } from "../../dist/cjs/analyzer/dialects/index.js";
import { databaseWith, refusal } from "../support/sqlite.js";
import { SCHEMA, STATEMENTS } from "../support/statements.js";

describe("the language", () => {
  const db = databaseWith(SCHEMA);
  const catalog = catalogFromSql(SCHEMA);

  for (const sql of STATEMENTS) {
    it(`agrees with SQLite on ${sql.slice(0, 120)}`, () => {
      const { diagnostics, columns } = analyze(catalog, sql);
      const error = diagnostics.find(({ severity }) => severity === "error");
      const refused = refusal(db, sql);
      assert.equal(!!error, !!refused, refused ?? error?.message);
      assert.notEqual(error?.code, "plugin-fault", error?.message);
      if (refused || /^(PRAGMA|ALTER)/.test(sql) || !db.prepare(sql).reader) return;
      const names = (list) => list.map(({ name }) => name);
      assert.deepEqual(names(columns), names(db.prepare(sql).columns()));
    });
  }
});

/** Every object in a tree. */
function* nodesOf(node) {
  if (typeof node !== "object" || node === null) return;
  yield node;
  for (const child of Object.values(node)) yield* nodesOf(child);
}

describe("a second opinion from sqlite-parser", () => {
  const ours = (statement) => ({
    kind: statement.kind.split("-")[0],
    tables: [...nodesOf(statement)].filter((node) => node.kind === "table").map(({ table }) => table.name.folded),
  });
  const isTable = ({ type, variant, format }) =>
    (type === "identifier" && (variant === "table" || (variant === "expression" && format === "table"))) ||
    (type === "function" && variant === "table");
  const theirs = (statement) => {
    const nodes = [...nodesOf(statement)];
    const declared = new Set(
      nodes.filter((node) => node.variant === "common" || node.variant === "recursive").map((node) => node.target),
    );
    const tables = nodes.filter((node) => isTable(node) && !declared.has(node));
    return {
      kind: { compound: "select" }[statement.variant] ?? statement.variant.split(" ")[0],
      tables: tables.map(({ name }) => (name.name ?? name).replace(/^(main|temp)\./, "")),
    };
  };

  it("gives the same statement kinds and table names, wherever it can parse", () => {
    let compared = 0;
    for (const sql of [...STATEMENTS, ...SCHEMA]) {
      const { statements, diagnostics } = parse(sql);
      let other;
      try {
        other = secondParser(sql).statement[0];
      } catch {
        continue;
      }
      if (diagnostics.length > 0 || ["command", "pragma", "explain"].includes(statements[0].kind)) continue;
      const [a, b] = [ours(statements[0]), theirs(other)];
      assert.equal(a.kind, b.kind, sql);
      // It reads the table after IN as a column, and lists the object that a definition names.
      if (/^(CREATE|ALTER|DROP)| IN \w/.test(sql)) continue;
      assert.deepEqual(a.tables.sort(), b.tables.sort(), sql);
      compared++;
    }
    assert.ok(compared > 130, `only ${compared} were compared`);
  });
});

describe("a name with capitals outside ASCII", () => {
  it("is found as a full-text table's content", () => {
    const catalog = catalogFromSql([
      "CREATE TABLE Übungen (t)",
      "CREATE VIRTUAL TABLE f USING fts5(t, content='Übungen')",
    ]);
    assert.ok(analyze(catalog, "SELECT t FROM f").reads.includes("Übungen"));
  });
});
