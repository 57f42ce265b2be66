import assert from "node:assert/strict";
import { analyze, catalogFromSql } from "keelson/analyzer";
import { analyzeTemplate, buildSchema, tableOfPlan } from "../../dist/cjs/analyzer/index.js";
import { unmark } from "../support/marks.js";
import { readFixture, statementsIn } from "../support/postgres-oracle.js";

// What the server itself can judge is in test/system/postgres-analyzer.test.js.

const postgres = (sql) => catalogFromSql(sql, { dialect: "postgres" });
const harbour = postgres(readFixture("schema.sql"));
const errorsIn = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error");
const template = (sql, catalog = harbour) => analyzeTemplate(catalog, sql.split("${}"), () => assert.fail());

/** Checks that the marked text, and nothing else, is an error with that code and message. */
function refuses(marked, code, message, run = (sql) => analyze(harbour, sql)) {
  it(marked, () => {
    const { text, ranges } = unmark(marked);
    const found = errorsIn(run(text));
    assert.deepEqual(
      found.map(({ start, end, code }) => ({ start, end, code })),
      ranges.map((range) => ({ ...range, code })),
    );
    assert.match(found[0].message, message);
  });
}

describe("what PostgreSQL lacks", () => {
  refuses("SELECT «ifnull»(email, '') FROM sailors", "unknown-function", /SQLite's, and PostgreSQL does not/);
  refuses("SELECT «max»(1, 2)", "argument-count", /on PostgreSQL/);
  refuses("SELECT 1 FROM ships WHERE name «GLOB» 'a*'", "syntax", /SQLite's syntax, and PostgreSQL does not/);
  refuses("SELECT 1 FROM ships WHERE name «MATCH» 'a'", "syntax", /PostgreSQL/);
  refuses("SELECT 1 FROM ships WHERE id «==» 1", "syntax", /PostgreSQL has no operator ==/);
  refuses("INSERT «OR» IGNORE INTO tolls DEFAULT VALUES", "syntax", /PostgreSQL has no INSERT OR/);
  refuses("SELECT 1 FROM ships WHERE «active = 1»", "type-mismatch", /PostgreSQL has no operator = for bool and int4/);
  refuses("SELECT 1 FROM ships WHERE «tonnage»", "type-mismatch", /PostgreSQL needs bool/);
  refuses("SELECT «name», count(*) FROM sailors GROUP BY ship_id", "ungrouped-column", /PostgreSQL needs "name"/);
  refuses("SELECT id + 1 AS n FROM ships WHERE «n» > 1", "unknown-column", /On PostgreSQL, a result's alias/);
  refuses("SELECT «rowid» FROM ships", "unknown-column", /PostgreSQL's tables have no row ids/);
  refuses("SELECT «CAST(id AS INT64)» FROM ships", "unknown-type", /PostgreSQL has no type "int64"/);
  refuses("SELECT name FROM ships ORDER BY name COLLATE «RTRIM»", "unknown-collation", /PostgreSQL/);
  refuses("SELECT * FROM «sqlite_master»", "unknown-table", /SQLite's, and PostgreSQL does not/);
  refuses("SELECT «INTERVAL» '? days'", "syntax", /only a literal/, (sql) => template(sql.replace("?", "${}")));

  it("has fixes that quote a name as the server needs", () => {
    const [{ fix }] = analyze(harbour, "SELECT builtAt FROM ships").diagnostics;
    assert.equal(fix.text, '"builtAt"');
  });

  it("is an error in a schema too", () => {
    const messages = (sql) =>
      errorsIn(postgres(sql))
        .map(({ message }) => message)
        .join();
    assert.match(messages("CREATE TABLE t (at DATETIME)"), /PostgreSQL has no type "datetime"/);
    assert.match(messages("CREATE TABLE t (id INTEGER PRIMARY KEY AUTOINCREMENT)"), /SQLite's syntax/);
    assert.match(messages("CREATE VIRTUAL TABLE t USING fts5(a)"), /SQLite's syntax/);
    assert.match(messages("CREATE TABLE t (ok BOOLEAN DEFAULT 0)"), /PostgreSQL needs bool for "ok"/);
    assert.match(messages("CREATE TABLE t (n INT CHECK (n))"), /PostgreSQL needs bool/);
    assert.match(messages("CREATE TABLE t (a TIMESTAMPTZ); CREATE INDEX ON t (date_trunc('day', a))"), /can change/);
    assert.match(messages("CREATE TABLE t (a INT, b INT REFERENCES t (a))"), /primary or unique key/);
    assert.match(messages("CREATE TABLE t (a TEXT PRIMARY KEY, b INT REFERENCES t)"), /cannot compare "b"/);
    assert.match(messages("CREATE VIEW v AS SELECT 1, 2"), /two columns called "\?column\?"/);
    assert.equal(messages("CREATE TABLE t (a TIMESTAMP); CREATE INDEX ON t (date_trunc('day', a))"), "");
  });
});

describe("PostgreSQL's syntax under SQLite", () => {
  const lite = catalogFromSql("CREATE TABLE t (id INTEGER PRIMARY KEY, name TEXT)");
  for (const sql of [
    "SELECT id::text FROM t",
    "SELECT id FROM t WHERE name ILIKE 'a'",
    "SELECT DISTINCT ON (name) id FROM t",
    "SELECT * FROM t, LATERAL (SELECT id AS n) x",
    "SELECT id FROM t FOR UPDATE",
    "SELECT id FROM t WHERE id = ANY (name)",
    "SELECT id FROM t WHERE id = ANY (SELECT 1)",
    "SELECT ARRAY[1, 2]",
    "SELECT INTERVAL '1 day'",
    "SELECT id FROM t WHERE name @> '{}'",
    "SELECT now()",
    "SELECT * FROM unnest('{}')",
    "WITH d AS (DELETE FROM t RETURNING id) SELECT * FROM d",
  ]) {
    it(sql, () => assert.match(errorsIn(analyze(lite, sql))[0].message, /PostgreSQL's.* SQLite does not have it/));
  }

  it("is not blamed for a mistake that both would refuse", () => {
    for (const sql of ["SELECT FROM t", "SELECT id FROM t WHERE", "SELECT id =< 1 FROM t", "DROP t"])
      assert.doesNotMatch(errorsIn(analyze(lite, sql))[0].message, /PostgreSQL/);
  });
});

describe("plans for PostgreSQL", () => {
  const planOf = (sql) => {
    const { plan, diagnostics } = template(sql);
    assert.deepEqual(errorsIn({ diagnostics }), []);
    return plan;
  };
  const shown = ({ kind, array, nullable }) => `${kind}${array ? "[]" : ""}${nullable ? "?" : ""}`;

  it("cast each value, and double a question mark that is an operator", () => {
    assert.equal(
      planOf(
        "SELECT id FROM ships WHERE spec ?| ${} AND name <> '?' AND token = ${}::uuid AND id = ANY(${})",
      ).sql.replace(/ +/g, " "),
      "SELECT id FROM ships WHERE spec ??| ?::text[] AND name <> '?' AND token = ?::uuid AND id = ANY(SELECT value::int4 FROM json_array_elements_text(?::json))",
    );
  });

  it("give the kinds that the driver's values have", () => {
    const { fields } = planOf(`
      SELECT count(*) a, sum(id) b, avg(fee) c, max(left_at) d, max(due) e, array_agg(fee) f, bool_or(fee > 0) g, '{}'::jsonb h
      FROM voyages GROUP BY ship_id`);
    assert.deepEqual(
      fields.map(({ type }) => shown(type)),
      ["integer", "integer", "number", "dateText", "text?", "number[]", "boolean", "text"],
    );
  });

  it("narrow nulls through PostgreSQL's own conditions and lateral joins", () => {
    const { fields } = planOf(`
      SELECT email, born, boss_id, x.n, y.n AS m FROM sailors s, LATERAL (SELECT s.name AS n) x LEFT JOIN LATERAL (SELECT s.name AS n) y ON FALSE
      WHERE email ILIKE 'a' AND born::text ~ '1' AND boss_id = ANY ('{1}')`);
    assert.deepEqual(
      fields.map(({ type }) => shown(type)),
      ["text", "text", "integer", "text", "text?"],
    );
  });

  it("list what a WITH or a view writes, and keep such a query out of a table's place", () => {
    const plan = planOf("WITH gone AS (DELETE FROM ships WHERE id = 1 RETURNING id) SELECT id FROM gone");
    assert.deepEqual([...plan.writes].sort(), ["sailors", "ships", "voyages"]);
    assert.equal(tableOfPlan(plan, false).kind, "invalid");
    assert.deepEqual(planOf("UPDATE open_voyages SET status = 'done' WHERE id = 1").writes, ["voyages"]);
  });

  it("promise a single row only where the server does", () => {
    assert.equal(planOf("SELECT id FROM ships ORDER BY name FETCH FIRST ROW ONLY").single, true);
    assert.equal(planOf("SELECT id FROM ships ORDER BY active FETCH FIRST ROW WITH TIES").single, undefined);
    assert.equal(planOf("SELECT unnest(flags) AS flag FROM ships WHERE id = 1").single, undefined);
  });

  it("read a declared column by its kind, and check it by its SQL type", () => {
    const columns = [
      { key: "exactPrice", kind: "text", converter: "decimal" },
      { key: "place", kind: "text" },
    ];
    const { catalog } = buildSchema({
      dialect: "postgres",
      sources: [{ sql: "CREATE TABLE t (price NUMERIC NOT NULL, place vector(3))", columns }],
    });
    const { plan } = template(
      "SELECT max(price) AS top, sum(price) AS total FROM t WHERE price > ${} AND place <-> ${} < 1",
      catalog,
    );
    assert.deepEqual(
      plan.fields.map(({ type }) => [type.kind, type.origin?.converter]),
      [
        ["text", "decimal"],
        ["number", undefined],
      ],
    );
    assert.match(plan.sql, /price > \?::numeric AND place <-> \?::vector/);
    assert.equal(errorsIn(template("SELECT lower(price) AS x FROM t", catalog))[0].code, "type-mismatch");
  });
});

describe("bad input for PostgreSQL", () => {
  const survives = ({ diagnostics }, sql) =>
    assert.deepEqual(
      diagnostics.filter(({ code }) => code === "plugin-fault"),
      [],
      sql,
    );

  it("survives each statement cut short, with a word left out, or with a hole for one", () => {
    for (const statement of [...statementsIn("statements.sql"), ...statementsIn("held-out.sql")]) {
      const words = statement.match(/'[^']*'|\w+|[^\w\s]+/g);
      for (let at = statement.length % 3; at < words.length; at += 3) {
        const [before, after] = [words.slice(0, at).join(" "), words.slice(at + 1).join(" ")];
        for (const sql of [before, `${before} ${after}`]) survives(analyze(harbour, sql), sql);
        const table = () => ({ kind: "table", name: "ships" });
        survives(analyzeTemplate(harbour, [`${before} `, ` ${after}`], table), `${before} ? ${after}`);
      }
    }
  });

  it("survives a schema with a word left out", () => {
    const words = readFixture("schema.sql").replace(/^--.*/, "").split(/\s+/);
    words.forEach((word, at) => survives(postgres(words.toSpliced(at, 1).join(" ")), `${word}, word ${at}`));
  });

  it("refuses nesting without end", () => {
    for (const piece of ["(", "ARRAY[", "(SELECT ", "NOT ", "1::int + ", "1 FROM ships JOIN ships JOIN ("])
      assert.notDeepEqual(errorsIn(analyze(harbour, `SELECT ${piece.repeat(20_000)}`)), [], piece);
  });

  it("refuses a dialect that there is not", () => {
    assert.throws(() => catalogFromSql("", { dialect: "postgresql" }), /"sqlite" or "postgres"/);
  });
});

describe("rules that are SQLite's alone", () => {
  it("allow a generated primary key", () =>
    assert.deepEqual(
      postgres("CREATE TABLE t (a int NOT NULL, b int GENERATED ALWAYS AS (a * 2) STORED PRIMARY KEY)").diagnostics,
      [],
    ));

  it("offer no fix that would write NULL IS x", () => {
    const fixesOf = (sql) =>
      analyze(harbour, sql)
        .diagnostics.filter(({ code }) => code === "null-comparison")
        .map(({ fix }) => fix?.text);
    assert.deepEqual(fixesOf("SELECT id FROM ships WHERE NULL = name OR name = NULL"), [undefined, "IS"]);
  });
});

describe("two calls that sort in opposite ways", () => {
  it("say nothing of each other's nulls", () => {
    const first = (direction) => `(array_agg(tonnage ORDER BY id ${direction}))[1]`;
    const sql = `SELECT ${first("ASC")} AS own FROM ships GROUP BY active HAVING ${first("DESC")} IS NOT NULL`;
    assert.equal(analyze(harbour, sql).columns[0].nullable, true);
  });
});

describe("a cast that a later version brought", () => {
  it("is an error before that version", () => {
    const errors = (version) =>
      errorsIn(analyze(catalogFromSql([], { dialect: "postgres", version }), "SELECT 1::bytea"));
    assert.deepEqual([errors(17).length, errors(18).length, errors(undefined).length], [1, 0, 0]);
  });
});
