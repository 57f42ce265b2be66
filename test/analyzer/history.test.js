import assert from "node:assert/strict";
import Database from "better-sqlite3";
import { analyze, catalogFromSql } from "keelson/analyzer";
import { changeGenerator } from "../support/histories.js";
import { EFFORT, random } from "../support/random.js";

// PostgreSQL's own word on random histories is in test/system/postgres-history.test.js.

const postgres = (sql, options) => catalogFromSql(sql, { dialect: "postgres", ...options });
const findings = ({ diagnostics }) => diagnostics.map(({ code, message }) => `${code}: ${message}`).join("\n");
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const rowOf = (catalog, sql) =>
  analyze(catalog, sql)
    .columns.map(({ name, sqlType, type, nullable }) => `${name} ${sqlType ?? type}${nullable ? "?" : ""}`)
    .join(", ");

const HIVES = "CREATE TABLE hives (id int NOT NULL, weight int NOT NULL);";

describe("a history for SQLite", () => {
  it("ends with the tables, views and keys that SQLite has", () => {
    let compared = 0;
    for (let seed = 0; seed < 60 * EFFORT; seed++) {
      const [next, db] = [changeGenerator(random(seed), "sqlite"), new Database(":memory:")];
      const takes = (sql, run = (own) => db.prepare(own)) => {
        try {
          return !!run(sql);
        } catch {
          return false;
        }
      };
      const history = Array.from({ length: 120 }, next).filter((sql) => takes(sql, (own) => db.exec(own)));
      const catalog = catalogFromSql(history);
      const context = `seed ${seed}:\n${history.join(";\n")}`;
      for (const name of ["a", "b", "c", "v", "w"]) {
        const upserts = ["p", "q", "r", "s"].map(
          (key) => `INSERT INTO ${name} (${key}) VALUES (1) ON CONFLICT (${key}) DO NOTHING`,
        );
        for (const sql of [`SELECT * FROM ${name}`, ...upserts])
          assert.equal(
            analyze(catalog, sql).diagnostics.every(({ severity }) => severity !== "error"),
            takes(sql),
            `${sql} after ${context}`,
          );
        if (!takes(`SELECT * FROM ${name}`)) continue;
        const { columns } = analyze(catalog, `SELECT * FROM ${name}`);
        const real = db.pragma(`table_info(${name})`);
        assert.deepEqual(
          columns.map((column) => column.name),
          real.map((column) => column.name),
          context,
        );
        if (name < "v")
          assert.deepEqual(
            columns.map(({ nullable }) => nullable),
            real.map(({ notnull }) => !notnull),
            context,
          );
        compared++;
      }
    }
    assert.ok(compared > 100);
  });

  it("follows a rebuild, and a rename into the triggers", () => {
    const catalog = catalogFromSql(`${HIVES} CREATE TABLE log (id int);
      CREATE TRIGGER noted AFTER UPDATE OF weight ON hives BEGIN INSERT INTO log (id) VALUES (new.weight); END;
      ALTER TABLE hives RENAME weight TO grams; ALTER TABLE log RENAME TO notes;
      PRAGMA foreign_keys = OFF; BEGIN; CREATE TABLE fresh (id int, body text); INSERT INTO fresh SELECT id, '' FROM notes;
      DROP TABLE notes; ALTER TABLE fresh RENAME TO notes; COMMIT;`);
    assert.equal(findings(catalog), "");
    const update = analyze(catalog, "UPDATE hives SET grams = 1 WHERE id = 1");
    assert.deepEqual([findings(update), update.writes], ["", ["hives", "notes"]]);
    assert.equal(rowOf(catalog, "SELECT * FROM notes"), "id integer?, body text?");
  });
});

describe("a history for PostgreSQL", () => {
  it("reads a dump, with psql's lines and rows", () => {
    const catalog = postgres(
      [
        "\ufeff\\restrict abc",
        "SET statement_timeout = 0;",
        "SELECT pg_catalog.set_config('search_path', '', false);",
        "CREATE TABLE public.hives (id integer NOT NULL, note text);",
        "ALTER TABLE public.hives OWNER TO keeper;",
        "COPY public.hives (id, note) FROM stdin;",
        "1\tit's; DROP TABLE hives;",
        "\\.",
        "ALTER TABLE ONLY public.hives ADD CONSTRAINT hives_pkey PRIMARY KEY (id);",
        "CREATE UNIQUE INDEX noted ON public.hives USING btree (lower((note)::text)) WHERE (note <> ''::text);",
        "GRANT ALL ON TABLE public.hives TO keeper;",
        "\\unrestrict abc",
      ].join("\r\n"),
    );
    assert.equal(findings(catalog), "");
    assert.equal(rowOf(catalog, "SELECT * FROM hives"), "id int4, note text?");
    for (const target of ["(id)", "ON CONSTRAINT hives_pkey", "(lower(note)) WHERE note <> ''"])
      assert.equal(
        findings(analyze(catalog, `INSERT INTO hives (id) VALUES (1) ON CONFLICT ${target} DO NOTHING`)),
        "",
      );
  });

  it("gives one error for a statement that it cannot read, and no guess for its table", () => {
    const catalog = postgres([
      HIVES,
      "CREATE TABLE yards (id int NOT NULL)",
      "ALTER TABLE hives ALTER weight TIPE text",
    ]);
    assert.deepEqual(
      catalog.diagnostics.map(({ source, code, start }) => [source, code, start]),
      [[2, "syntax", 31]],
    );
    assert.match(
      findings(analyze(catalog, "SELECT weight FROM hives")),
      /^unknown-history: The history of "hives" could not be followed/,
    );
    assert.equal(rowOf(catalog, "SELECT weight FROM hives"), "weight any?");
    assert.deepEqual([rowOf(catalog, "TABLE yards"), codes(analyze(catalog, "TABLE yards"))], ["id int4", []]);
  });

  it("says at which point a table or a column is missing", () => {
    const catalog = postgres(
      `${HIVES} ALTER TABLE hive ADD a int; ALTER TABLE hives DROP wieght; DROP TABLE IF EXISTS gone`,
    );
    assert.match(
      findings(catalog),
      /^.*no table "hive" at this point. Did you mean "hives"\?\n.*"wieght" .* Did you mean "weight"\?$/,
    );
  });

  const after = (body) => postgres(`${HIVES} DO $$ BEGIN ${body} END $$`);
  const HAS = "EXISTS (SELECT FROM information_schema.columns WHERE table_name = 'hives' AND column_name =";
  for (const [body, row, warning] of [
    ["UPDATE hives SET weight = 1;", "id int4, weight int4", undefined],
    [
      "ALTER TABLE hives ADD note text; EXCEPTION WHEN duplicate_column THEN NULL;",
      "id int4, weight int4, note text?",
      "assumed",
    ],
    [
      `IF NOT ${HAS} 'note') THEN ALTER TABLE hives ADD note text; END IF;`,
      "id int4, weight int4, note text?",
      "assumed",
    ],
    [`IF ${HAS} 'weight') THEN ALTER TABLE hives RENAME weight TO grams; END IF;`, "id int4, grams int4", "assumed"],
    [
      "IF random() > 0.5 THEN ALTER TABLE hives ALTER weight DROP NOT NULL; END IF;",
      "id int4, weight int4?",
      "assumed",
    ],
    ["IF random() > 0.5 THEN ALTER TABLE hives ALTER weight TYPE text; END IF;", "id int4, weight any?", "unknown"],
    ["IF true THEN RETURN; END IF; ALTER TABLE hives DROP weight;", "id int4, weight any?", "unknown"],
    ["EXECUTE format('ALTER TABLE %I ALTER %I TYPE text', 'hives', 'weight');", "id int4, weight any?", "unknown"],
    [
      "EXECUTE format('ALTER TABLE %I ADD note text', current_setting('app.table'));",
      "id int4, weight int4",
      "unknown",
    ],
  ])
    it(`takes a block for what it may do: ${body}`, () => {
      const catalog = after(body);
      assert.deepEqual(codes(catalog), warning ? [`${warning}-history`] : []);
      assert.equal(rowOf(catalog, "SELECT * FROM hives"), row);
      assert.deepEqual(
        codes(analyze(catalog, "SELECT id FROM hives")),
        warning === "unknown" ? ["unknown-history"] : [],
      );
    });

  it("doubts what a function that it calls may alter", () => {
    const catalog = postgres(`${HIVES} CREATE FUNCTION widen() RETURNS void LANGUAGE plpgsql
      AS $$ BEGIN ALTER TABLE hives ALTER weight TYPE numeric; END $$; SELECT widen()`);
    assert.deepEqual(
      [codes(catalog), rowOf(catalog, "SELECT weight FROM hives")],
      [["unknown-history"], "weight any?"],
    );
  });

  it("finds names along the search path, and says where else one is", () => {
    const sql = `CREATE TABLE public.hives (id int NOT NULL); CREATE SCHEMA old; CREATE TABLE old.hives (name text); CREATE TABLE old.swarms (id int);
      CREATE TYPE old.mood AS ENUM ('calm'); CREATE FUNCTION old.age() RETURNS old.mood LANGUAGE sql RETURN 'calm'`;
    const catalog = postgres(sql);
    assert.equal(
      rowOf(catalog, "SELECT public.hives.id, old.hives.name, old.age() FROM hives, old.hives"),
      "id int4, name text?, age old.mood?",
    );
    assert.deepEqual(analyze(catalog, "SELECT 1 FROM hives, old.hives o").reads, ["hives", "old.hives"]);
    assert.match(findings(analyze(catalog, "SELECT * FROM swarms")), /on the search path. Did you mean old.swarms\?/);
    assert.match(findings(analyze(catalog, "SELECT age()")), /no function age\(\)/);
    assert.equal(rowOf(postgres(sql, { searchPath: ["old", "public"] }), "TABLE hives"), "name text?");
    assert.equal(rowOf(postgres(`${sql}; ALTER DATABASE bees SET search_path = old`), "TABLE hives"), "name text?");
  });

  it("reads and writes a table's partitions with it", () => {
    const catalog = postgres(`CREATE TABLE visits (day date NOT NULL) PARTITION BY RANGE (day);
      CREATE TABLE rest PARTITION OF visits DEFAULT; ALTER TABLE visits ADD note text`);
    assert.equal(rowOf(catalog, "TABLE rest"), "day date, note text?");
    assert.deepEqual(analyze(catalog, "TABLE visits").reads, ["visits", "rest"]);
  });

  it("says when the fix is to quote a name", () => {
    const catalog = postgres('CREATE TABLE "Hives" ("builtAt" date)');
    for (const sql of ["SELECT * FROM Hives", 'SELECT builtAt FROM "Hives"'])
      assert.match(findings(analyze(catalog, sql)), /Write it in double quotes/);
  });

  for (const [sql, version] of [
    ["MERGE INTO hives USING hives o ON true WHEN MATCHED THEN DELETE", 15],
    ["SELECT regexp_count('a', 'b')", 15],
    ["SELECT '1' IS JSON", 16],
    ["SELECT random(1, 6)", 17],
    ["SELECT * FROM JSON_TABLE('[]', '$' COLUMNS (a int))", 17],
    ["DELETE FROM hives WHERE true RETURNING old.id", 18],
  ])
    it(`needs version ${version} for ${sql}`, () => {
      assert.deepEqual(codes(analyze(postgres(HIVES, { version }), sql)), []);
      assert.match(
        findings(analyze(postgres(HIVES, { version: version - 1 }), sql)),
        new RegExp(`^unavailable: .* ${version}, but the schema says ${version - 1}`),
      );
    });

  it("has an extension's functions, types and operators once the schema makes it", () => {
    const sql = "SELECT '[1]'::vector <=> '[2]' AS far, levenshtein('a', 'b') AS edits";
    assert.equal(
      rowOf(postgres("CREATE EXTENSION vector; CREATE EXTENSION fuzzystrmatch"), sql),
      "far float8, edits int4",
    );
    assert.match(findings(analyze(postgres("CREATE EXTENSION vector"), sql)), /needs CREATE EXTENSION "fuzzystrmatch"/);
  });
});
