import assert from "node:assert/strict";
import { analyze, catalogFromSql } from "keelson/analyzer";
import { analyzeTemplate, buildSchema } from "../../dist/cjs/analyzer/index.js";
import { unmark } from "../support/marks.js";

const SCHEMA = `
  CREATE TABLE hive (id INTEGER PRIMARY KEY, name TEXT NOT NULL, note TEXT, built DATETIME);
  CREATE TABLE frame (id INTEGER PRIMARY KEY, hive_id INTEGER NOT NULL, name TEXT NOT NULL, grams INTEGER NOT NULL DEFAULT 0)`;
const catalog = catalogFromSql(SCHEMA);

/** Checks that the marked text, and nothing else, gets that code, and that applying the fix gives clean SQL. */
function check(code, marked, expected = {}, run = (sql) => analyze(catalog, sql)) {
  it(`${code}: ${marked}`, () => {
    const { text, ranges } = unmark(marked);
    const found = run(text).diagnostics.filter(({ severity }) => severity !== "hint" || code === "unnamed-column");
    assert.deepEqual(
      found.map(({ start, end }) => ({ start, end })),
      ranges,
      found.map(({ message }) => message).join("\n"),
    );
    for (const diagnostic of found) assert.equal(diagnostic.code, code);
    if (expected.message) assert.match(found[0].message, expected.message);
    if (expected.severity) assert.equal(found[0].severity, expected.severity);
    if (!expected.fixed) return;
    const { fix } = found[0];
    const fixed = text.slice(0, fix.start) + fix.text + text.slice(fix.end);
    assert.equal(fixed, expected.fixed);
    assert.deepEqual(
      run(fixed).diagnostics.filter((diagnostic) => diagnostic.code === code),
      [],
    );
  });
}

describe("errors", () => {
  check("syntax", "SELECT «order» FROM (SELECT 1 AS [order])", { fixed: 'SELECT "order" FROM (SELECT 1 AS [order])' });
  check("syntax", "CREATE TABLE t (id, «group» TEXT)", {
    message: /is a keyword/,
    fixed: 'CREATE TABLE t (id, "group" TEXT)',
  });
  check("syntax", "SELECT id, «FROM» hive", { message: /^Expected an expression/ });
  check("syntax", "SELECT id FROM hive WHERE «ORDER» BY id", { message: /^Expected an expression/ });
  check("unknown-table", "SELECT name FROM «hvie»", { message: /Did you mean "hive"/, fixed: "SELECT name FROM hive" });
  check("unknown-table", "SELECT «hive».name FROM hive h", { fixed: "SELECT h.name FROM hive h" });
  check("unknown-column", "SELECT h.«nmae», «zzz» FROM hive h", {
    message: /no column "nmae" in "hive"\. Did you mean "name"/,
  });
  check("unknown-column", "SELECT «hiveId» FROM frame", { fixed: "SELECT hive_id FROM frame" });
  check("unknown-function", "SELECT «lenght»(name) FROM hive", { fixed: "SELECT length(name) FROM hive" });
  check("ambiguous-column", "SELECT «name» FROM hive h, frame f", { message: /h\.name or f\.name/ });
  check("argument-count", "SELECT «substr»(name) FROM hive", { message: /at least 2 arguments, but is given 1/ });
  check("value-count", "INSERT INTO hive (name, note) VALUES «('a')»", { message: /1 value for 2 columns/ });
  check("value-count", "INSERT INTO hive (name) VALUES ('a'), «('b', 'c')»");
  check("syntax", "SELECT name «FORM» hive", { fixed: "SELECT name FROM hive" });
  check("syntax", "«SELEC» 1", { fixed: "SELECT 1" });
  check("syntax", "SELECT name, «FROM» hive", { message: /Expected an expression/ });
  check("syntax", "SELECT name FROM hive «WHERE»", { message: /ends here/ });
  check("syntax", "SELECT «'open»", { message: /closing ' is missing/ });
  check("syntax", "SELECT «h.**» FROM hive h", { message: /only in an sql template/ });
  check("double-quoted-string", 'SELECT 1 FROM hive WHERE name = «"north"»', {
    severity: "error",
    fixed: "SELECT 1 FROM hive WHERE name = 'north'",
  });
  check("aggregate-misuse", "SELECT 1 FROM hive WHERE «count(*)» > 1", { message: /Use HAVING/ });
  check("conflict-target", "INSERT INTO hive (name) VALUES ('a') ON CONFLICT («name») DO NOTHING", {
    message: /keys are \(id\)/,
  });
  check("circular-reference", "WITH a AS (SELECT * FROM «a») SELECT * FROM a");
  check("statement-count", "SELECT 1; «SELECT 2»");
});

describe("warnings", () => {
  check("null-comparison", "SELECT 1 FROM hive WHERE «note = NULL»", {
    severity: "warning",
    fixed: "SELECT 1 FROM hive WHERE note IS NULL",
  });
  check("null-comparison", "SELECT «1!=NULL»", { fixed: "SELECT 1 IS NOT NULL" });
  check("not-in-nullable", "SELECT 'a' NOT IN (SELECT «note» FROM hive)", {
    fixed: "SELECT 'a' NOT IN (SELECT note FROM hive WHERE note IS NOT NULL)",
  });
  check("not-in-nullable", "SELECT 'a' NOT IN (SELECT name FROM hive), 'a' IN (SELECT note FROM hive)");
  check("text-number-comparison", "SELECT strftime('%Y', built) = «2031» FROM hive", {
    fixed: "SELECT strftime('%Y', built) = '2031' FROM hive",
  });
  check("text-number-comparison", "SELECT 1 FROM hive WHERE id IN (1, «'2'») AND name < «id»");
  check("date-storage", "SELECT 1 FROM hive WHERE built < «unixepoch()» AND built < datetime('now')", {
    fixed:
      "SELECT 1 FROM hive WHERE built < replace(strftime('%Y-%m-%d %H:%M:%f', unixepoch(), 'unixepoch'), '.000', '') AND built < datetime('now')",
  });
  check("date-storage", "UPDATE hive SET built = «unixepoch()» WHERE id = 1");
  check("date-storage", "SELECT date(«unixepoch()», '+1 day'), date(unixepoch(), 'unixepoch'), date(built) FROM hive", {
    fixed: "SELECT date(unixepoch(), 'unixepoch', '+1 day'), date(unixepoch(), 'unixepoch'), date(built) FROM hive",
  });
  check("date-storage", "SELECT strftime('%Y', «unixepoch()»), timediff(«unixepoch()», 'now')");
  check("not-in-nullable", "SELECT NOT ('a' IN (SELECT «note» FROM hive))");
  check("bare-column", "SELECT «name», count(*) FROM hive");
  check("bare-column", "SELECT hive_id, upper(«name»), count(*) FROM frame GROUP BY hive_id");
  check("bare-column", "SELECT h.name, count(*) FROM hive h JOIN frame f ON f.hive_id = h.id GROUP BY f.hive_id");
  check("bare-column", "SELECT name, max(grams) FROM frame");
  check("bare-column", "SELECT upper(name) AS n, lower(note), count(*) FROM hive GROUP BY n, 2");
  check("missing-where", "DELETE FROM «hive» RETURNING id", { fixed: "DELETE FROM hive WHERE true RETURNING id" });
  check("missing-where", "UPDATE «hive» SET note = 'a'", { fixed: "UPDATE hive SET note = 'a' WHERE true" });
  check("null-write", "INSERT INTO hive VALUES (NULL, «NULL», NULL, NULL)");
  check("null-write", "UPDATE hive SET name = «NULL», note = NULL WHERE id = 1");
  check("missing-column", "INSERT INTO frame («name») VALUES ('a')", {
    severity: "warning",
    message: /leaves out "hive_id"/,
  });
  check("foreign-key-target", "CREATE TABLE t (a TEXT «REFERENCES hive (name)»)", { severity: "warning" });
  check("foreign-key-target", "CREATE TABLE t (a INT REFERENCES «hives»)", { message: /Did you mean "hive"/ });
  check(
    "foreign-key-type",
    "CREATE TABLE t (a TEXT «REFERENCES hive», b INT REFERENCES hive, c INTEGER PRIMARY KEY REFERENCES t)",
  );

  describe("are silenced by a comment that names them", () => {
    check("missing-where", "-- keelson-ignore missing-where\nDELETE FROM hive");
    check("missing-where", "UPDATE hive SET name = NULL /* keelson-ignore null-write, missing-where */");
    check("missing-where", "DELETE FROM «hive» -- keelson-ignore null-write");
    check("unknown-table", "DELETE FROM «nowhere» -- keelson-ignore unknown-table");
  });
});

describe("rules of templates", () => {
  const template = (sql) =>
    analyzeTemplate(catalog, sql.split("?"), () => ({ kind: "invalid", reason: "Not a table." }));
  const rule = (code, marked, expected) => check(code, marked, expected, template);
  rule("duplicate-key", "SELECT h.id, «f.id» FROM hive h, frame f", { severity: "error" });
  rule("duplicate-key", "SELECT «*» FROM hive, frame");
  rule("missing-column", "INSERT INTO frame («name») VALUES (?)", { severity: "error" });
  rule("hole-in-string", "SELECT id FROM hive WHERE name LIKE «'%?%'»", {
    severity: "warning",
    fixed: "SELECT id FROM hive WHERE name LIKE ('%' || ? || '%')",
  });
  rule("hole-in-string", "SELECT id FROM hive WHERE name = «'?'»", { fixed: "SELECT id FROM hive WHERE name = ?" });
  rule("invalid-hole", "SELECT id FROM hive WHERE id = «:id»");
  rule("invalid-hole", "SELECT id FROM hive ORDER BY id «?»");
  rule("invalid-hole", "SELECT id FROM hive ORDER BY «?» DESC", { message: /takes whole orderings/ });
  rule("invalid-hole", "SELECT id FROM «?»");
  rule("invalid-nesting", "SELECT * FROM (SELECT «h.**» FROM hive h)");
  rule("invalid-nesting", "SELECT «LIST(SELECT id, name FROM hive).scalars() AS l»");
  rule("unnamed-column", "SELECT «count(*)» FROM hive", {
    severity: "hint",
    fixed: "SELECT count(*) AS count FROM hive",
  });
});

describe("an older or smaller SQLite", () => {
  const on = (sqlite) => (sql) => analyze(buildSchema({ sources: [{ sql: SCHEMA }], target: sqlite }).catalog, sql);
  const old = (marked, expected) => check("unavailable", marked, expected, on({ version: "3.31" }));
  old("DELETE FROM hive WHERE id = 1 RETURNING «id»", {
    message: /RETURNING needs SQLite 3\.35, but the schema says 3\.31/,
  });
  old("SELECT «unixepoch»(), note «->>» 'a', count(*) OVER () FROM hive");
  old("SELECT 1 FROM hive «RIGHT JOIN frame USING (id)»");
  old("UPDATE hive SET note = 'a' FROM «frame» WHERE true");
  old("CREATE TABLE «t» (a INT) STRICT");
  check("unavailable", "SELECT unixepoch(), «concat»('a')", {}, on({ version: "3.38.5" }));
  check("unavailable", "SELECT «sqrt»(4), json('1'), bm25(1)", { message: /needs "math"/ }, on({ modules: ["fts5"] }));
  check("unavailable", "CREATE VIRTUAL TABLE t USING «rtree»(id, a, b)", {}, on({ modules: ["fts5"] }));
});

describe("bad input", () => {
  it("stops looking for near names in a flood of unknown ones", () => {
    const { diagnostics } = analyze(catalog, `SELECT ${Array(300).fill("nmae")} FROM hive`);
    assert.deepEqual([diagnostics.length, diagnostics.filter(({ fix }) => fix).length], [300, 100]);
  });

  const codes = (sql, within = catalog) => analyze(within, sql).diagnostics.map(({ code }) => code);

  it("still resolves the rest of half-typed SQL", () => {
    const { columns, reads, diagnostics } = analyze(catalog, "SELECT h., h.name, (1 + ), note FROM hive h WHERE");
    assert.deepEqual(
      columns.map(({ type }) => type),
      ["any", "text", "numeric", "text"],
    );
    assert.deepEqual([reads, diagnostics.length], [["hive"], 1]);
  });

  for (const [what, nest] of Object.entries({
    parentheses: (n) => `SELECT ${"(".repeat(n)}1${")".repeat(n)}`,
    "a chain of operators": (n) => `SELECT 1${" + 1".repeat(n)}`,
    signs: (n) => `SELECT ${"- ".repeat(n)}1`,
    calls: (n) => `SELECT ${"abs(".repeat(n)}1${")".repeat(n)}`,
    CASE: (n) => `SELECT ${"CASE WHEN 1 THEN ".repeat(n)}1${" END".repeat(n)}`,
    subqueries: (n) => `${"SELECT * FROM (".repeat(n)}SELECT 1${")".repeat(n)}`,
    "common tables": (n) =>
      `WITH c0 AS (SELECT 1)${Array.from({ length: n }, (_, i) => `, c${i + 1} AS (SELECT * FROM c${i})`).join("")} SELECT * FROM c${n}`,
  })) {
    it(`takes 400 levels of ${what}, and gives one error for more than 1,000`, () => {
      assert.deepEqual(codes(nest(400)), []);
      assert.deepEqual(codes(nest(1001)), ["too-deep"]);
      assert.deepEqual(codes(nest(50_000)), ["too-deep"]);
    });
  }

  it("takes an expression just within the limit", () => {
    assert.deepEqual(codes(`SELECT ${"abs(".repeat(990)}1${")".repeat(990)}, 1${" + 1".repeat(990)}`), []);
  });

  it("gives an error for senseless text of any length", () => {
    for (const piece of [
      "(",
      ") ",
      "SELECT ",
      "'",
      "CASE ",
      "a.",
      "\0",
      "JOIN ",
      "CREATE TRIGGER ",
      "/*",
      "WITH a AS ",
    ]) {
      const found = codes(`${piece.repeat(50_001)}`);
      assert.ok(found.length > 0 && found.length < 3 && !found.includes("plugin-fault"), `${piece}: ${found}`);
    }
  });

  it("reports a view that refers to itself", () => {
    const cyclic = catalogFromSql(["CREATE VIEW a AS SELECT * FROM b", "CREATE VIEW b AS SELECT * FROM a"]);
    assert.match(analyze(cyclic, "SELECT * FROM a").diagnostics[0].message, /defined in terms of itself/);
  });

  it("builds a catalog from whatever it can, and lists the rest", () => {
    const partial = catalogFromSql([
      "CREATE INDEX i ON t (a)",
      "nonsense",
      "CREATE TABLE t (a INT)",
      "DROP TABLE v",
      "CREATE TABLE u (a INT,,",
    ]);
    assert.deepEqual(
      partial.diagnostics.map(({ source, code }) => `${source} ${code}`),
      ["1 syntax", "3 unknown-table", "4 syntax"],
    );
    assert.deepEqual(codes("SELECT a FROM t INDEXED BY i", partial), []);
  });
});
