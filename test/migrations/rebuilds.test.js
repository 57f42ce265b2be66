import assert from "node:assert/strict";
import { dateTime, integer, json, jsonb, schema, table } from "keelson";
import { fails } from "../support/runtime.js";
import { differences, dump, History, rowsOf } from "./support.js";

/** Migrates a database with these rows from the first version to the last, and checks its schema. */
async function migrated(rows, ...versions) {
  const history = await History.of(...versions);
  const raw = await history.at(1, rows);
  await history.open(raw);
  assert.deepEqual(await differences(history.apps.at(-1), raw), []);
  return { history, raw, rows: (sql) => rowsOf(raw, sql) };
}

describe("rebuilding a table", () => {
  it("keeps the children of a parent, and enforces foreign keys afterwards (P1)", async () => {
    const version = (fallback) => `
      CREATE TABLE hive (id INTEGER PRIMARY KEY, name TEXT NOT NULL DEFAULT '${fallback}');
      CREATE TABLE frame (id INTEGER PRIMARY KEY, hive_id INTEGER NOT NULL REFERENCES hive (id) ON DELETE CASCADE);
      CREATE TABLE visit (id INTEGER PRIMARY KEY, hive_id INTEGER REFERENCES hive (id) ON DELETE SET NULL)`;
    const { history, raw, rows } = await migrated(
      "INSERT INTO hive (id) VALUES (1); INSERT INTO frame VALUES (1, 1), (2, 1); INSERT INTO visit VALUES (1, 1)",
      version("old"),
      version("new"),
    );
    assert.deepEqual(history.written(), ['m.rebuildTable("hive")']);
    const state = "SELECT (SELECT count(*) FROM frame), hive_id FROM visit";
    assert.deepEqual(rows(state), [[2, 1]]);
    assert.throws(() => raw.exec("INSERT INTO frame VALUES (3, 9)"), /FOREIGN KEY/);
    await history.down(raw, 1, {});
    assert.deepEqual(rows(state), [[2, 1]]);
    raw.exec("DELETE FROM hive");
    assert.deepEqual(rows(state), [[0, null]]);
  });

  it("adds, renames and drops a column that has one of the row id's names, which ALTER TABLE refuses", async () => {
    const version = (name, more = "") => `
      CREATE TABLE jar (id INTEGER PRIMARY KEY AUTOINCREMENT, ${name} TEXT UNIQUE CHECK (${name} <> '')${more});
      CREATE TABLE lid (jar TEXT REFERENCES jar (${name}) ON DELETE CASCADE);
      CREATE TABLE log (what TEXT);
      CREATE INDEX jar_lower ON jar (lower(${name}));
      CREATE VIEW codes AS SELECT ${name} AS shown FROM jar;
      CREATE TRIGGER logged AFTER INSERT ON jar BEGIN INSERT INTO log VALUES (new.${name}); END`;
    const { history, raw, rows } = await migrated(
      "INSERT INTO jar VALUES (4, 'a'), (9, 'b'); DELETE FROM jar WHERE id = 9; INSERT INTO lid VALUES ('a')",
      version("code"),
      [version("oid"), { rename: ["jar.code=oid"] }],
      [version("lot", ", _rowid_ INTEGER"), { rename: ["jar.oid=lot"] }],
      [version("lot"), { allowDrop: true }],
    );
    raw.exec("INSERT INTO jar (lot) VALUES ('c')");
    const state = `SELECT (SELECT group_concat(id) FROM jar), (SELECT group_concat(shown) FROM codes),
      (SELECT group_concat(what) FROM log), jar FROM lid`;
    assert.deepEqual(rows(state), [["4,10", "a,c", "a,b,c", "a"]]);
    await history.down(raw, 1, { allowDrop: true, force: true });
    assert.deepEqual(await differences(history.apps[0], raw), []);
    assert.deepEqual(rows(state), [["4,10", "a,c", "a,b,c", "a"]]);
  });

  it("adds columns in the same step (P2)", async () => {
    const { rows } = await migrated(
      "INSERT INTO jar VALUES (1, 250), (2, 500)",
      "CREATE TABLE jar (id INTEGER PRIMARY KEY, grams INTEGER NOT NULL)",
      "CREATE TABLE jar (id INTEGER PRIMARY KEY, grams INTEGER, code TEXT UNIQUE, grade TEXT NOT NULL DEFAULT 'b')",
    );
    assert.deepEqual(rows("SELECT * FROM jar"), [
      [1, 250, null, "b"],
      [2, 500, null, "b"],
    ]);
  });

  for (const condition of ["id = 3", "true"]) {
    it(`keeps the AUTOINCREMENT counter after DELETE WHERE ${condition} (P3)`, async () => {
      const { rows } = await migrated(
        `INSERT INTO receipt (id) VALUES (1), (2), (3); DELETE FROM receipt WHERE ${condition}`,
        "CREATE TABLE receipt (id INTEGER PRIMARY KEY AUTOINCREMENT, n INTEGER DEFAULT 1)",
        ["CREATE TABLE bill (id INTEGER PRIMARY KEY AUTOINCREMENT, n INTEGER DEFAULT 2)", { rename: ["receipt=bill"] }],
      );
      assert.deepEqual(rows("INSERT INTO bill DEFAULT VALUES RETURNING id, n"), [[4, 2]]);
      assert.deepEqual(rows("SELECT * FROM sqlite_sequence"), [["bill", 4]]);
    });
  }

  it("keeps its views, triggers and indexes, and fires no trigger (P4)", async () => {
    const version = (constraint) => `
      CREATE TABLE jar (id INTEGER PRIMARY KEY, grams INTEGER ${constraint}, code TEXT);
      CREATE TABLE jar_log (jar_id INTEGER);
      CREATE UNIQUE INDEX jar_code ON jar (code) WHERE grams > 100;
      CREATE TRIGGER logged AFTER INSERT ON jar BEGIN INSERT INTO jar_log VALUES (new.id); END;
      CREATE VIEW big_jar AS SELECT id FROM jar WHERE grams > 100`;
    const { raw, rows } = await migrated("INSERT INTO jar VALUES (1, 500, 'a')", version(""), version("NOT NULL"));
    assert.deepEqual(rows("SELECT * FROM jar_log"), [[1]]);
    assert.throws(() => raw.exec("INSERT INTO jar VALUES (2, 500, 'a')"), /UNIQUE/);
    raw.exec("INSERT INTO jar VALUES (2, 50, 'a')");
    assert.deepEqual([rows("SELECT * FROM jar_log"), rows("SELECT * FROM big_jar")], [[[1], [2]], [[1]]]);
  });

  it("gives the same database whether or not versions are skipped (P5)", async () => {
    const versions = ["", ", code TEXT UNIQUE", ", code TEXT UNIQUE, lot TEXT UNIQUE"];
    const sql = versions.map((more) => `CREATE TABLE jar (id INTEGER PRIMARY KEY, grams INTEGER${more})`);
    const { history, raw } = await migrated("INSERT INTO jar VALUES (1, 250)", ...sql);
    const stepwise = await history.at(1, "INSERT INTO jar VALUES (1, 250)");
    for (const version of [2, 3]) await history.open(stepwise, version);
    const own = (database) => dump(database).filter(([name]) => name !== "keelson_migrations");
    assert.deepEqual(own(raw), own(stepwise));
    assert.deepEqual(rowsOf(raw, "SELECT * FROM jar"), [[1, 250, null, null]]);
  });

  it("keeps row ids that no column holds, and what someone else has added", async () => {
    const history = await History.of("CREATE TABLE jar (grams INTEGER)", "CREATE TABLE jar (grams INTEGER NOT NULL)");
    const raw = await history.at(
      1,
      `
      ALTER TABLE jar ADD COLUMN memo TEXT CHECK (memo <> '');
      INSERT INTO jar (rowid, grams, memo) VALUES (-5, 1, 'mine'), (9007199254740993, 2, NULL);
      CREATE INDEX by_memo ON jar (memo);
      CREATE TRIGGER guard BEFORE DELETE ON jar BEGIN SELECT RAISE(ABORT, 'kept'); END;
      ANALYZE`,
    );
    await history.open(raw);
    assert.deepEqual(rowsOf(raw, "SELECT CAST(rowid AS TEXT), * FROM jar"), [
      ["-5", 1, "mine"],
      ["9007199254740993", 2, null],
    ]);
    assert.deepEqual(rowsOf(raw, "SELECT idx FROM sqlite_stat1 WHERE tbl = 'jar'"), [["by_memo"]]);
    assert.throws(() => raw.exec("DELETE FROM jar"), /kept/);
    assert.throws(() => raw.exec("UPDATE jar SET memo = ''"), /CHECK/);
  });

  for (const [constraint, message] of [
    ["NOT NULL", /NOT NULL constraint failed: jar\.grams/],
    ["NOT NULL ON CONFLICT IGNORE", /NOT NULL constraint failed: jar\.grams/],
    ["UNIQUE ON CONFLICT REPLACE", /UNIQUE constraint failed: jar\.grams/],
    ["CHECK (jar.grams > 1)", /CHECK constraint failed/],
    ["REFERENCES jar (id)", /2 rows of jar refer by grams to no row of jar \(first at rowid 2\)/],
  ]) {
    it(`changes nothing if old rows break ${constraint}`, async () => {
      const version = (more) => `CREATE TABLE jar (id INTEGER PRIMARY KEY, grams INTEGER ${more})`;
      const history = await History.of(version(""), version(constraint));
      const raw = await history.at(1, "INSERT INTO jar VALUES (1, NULL), (2, 0), (3, 0)");
      const before = dump(raw);
      const error = await fails(history.open(raw), "migration", message);
      assert.match(
        error.message,
        /^Step v2 failed at .*\nThe step was rolled back, and ":memory:" is still at step v1\.$/,
      );
      assert.equal(error.constraint.table, "jar");
      assert.deepEqual([dump(raw), rowsOf(raw, "PRAGMA foreign_keys")], [before, [[1]]]);
    });
  }

  it("takes an expression for any column: a cast, a merge or a fill", async () => {
    const fill = ["p.age=CAST(age AS INTEGER)", "p.name=first || ' ' || last", "p.town='unknown'"];
    const { rows } = await migrated(
      "INSERT INTO p VALUES ('Ada', 'King', '36 years', NULL), ('Alan', 'T', '41', 'Hale')",
      "CREATE TABLE p (first TEXT, last TEXT, age TEXT, town TEXT)",
      ["CREATE TABLE p (name TEXT NOT NULL, age INTEGER, town TEXT NOT NULL)", { fill, allowDrop: true }],
    );
    assert.deepEqual(rows("SELECT * FROM p"), [
      ["Ada King", 36, "unknown"],
      ["Alan T", 41, "Hale"],
    ]);
  });

  it("refuses an expression that would fold the rows into one", async () => {
    const history = await History.of("CREATE TABLE t (a INTEGER)", [
      "CREATE TABLE t (a INTEGER)",
      { fill: ["t.a=max(a)"] },
    ]);
    await fails(
      history.open(await history.at(1, "INSERT INTO t VALUES (1), (2)")),
      "migration",
      /Copying the 2 rows of t gave 1/,
    );
  });

  for (const [from, to, value] of [
    ["TEXT", "INTEGER", "'12 jars'"],
    ["REAL", "INTEGER", "1.5"],
    ["INT64", "INTEGER", "9007199254740993"],
    ["INT64", "REAL", "9007199254740993"],
    ["INTEGER", "BOOLEAN", "2"],
    ["TEXT", "DATETIME", "'soon'"],
    ["TEXT", "DATETIME", "'now'"],
    ["BLOB", "TEXT", "x'ff00fe'"],
  ]) {
    it(`refuses to turn the ${from} ${value} into ${to}`, async () => {
      const history = await History.of(`CREATE TABLE t (a ${from})`, `CREATE TABLE t (a ${to})`);
      const raw = await history.at(1, `INSERT INTO t VALUES (NULL), (${value})`);
      await fails(history.open(raw), "migration", /t\.a cannot be converted from .* in 1 row, first at rowid 2/);
    });
  }

  it("converts between JSON as text and as JSONB", async () => {
    const version = (kind) => schema({ t: table("t", { a: kind().nullable() }) });
    const { history, raw, rows } = await migrated(
      `INSERT INTO t VALUES ('{"é":[1,null]}'), ('"x"'), (NULL)`,
      version(json),
      version(jsonb),
    );
    assert.deepEqual(await (await history.open(raw)).all(history.apps[1].sql`SELECT a FROM t`), [
      { a: { é: [1, null] } },
      { a: "x" },
      { a: null },
    ]);
    await history.down(raw, 1);
    assert.deepEqual(rows("SELECT a FROM t").flat(), ['{"é":[1,null]}', '"x"', null]);
  });

  it("keeps every digit of a real that becomes text", async () => {
    const { rows } = await migrated(
      "INSERT INTO t VALUES (0.1 + 0.2)",
      "CREATE TABLE t (a REAL)",
      "CREATE TABLE t (a TEXT)",
    );
    assert.equal(Number(rows("SELECT a FROM t")[0][0]), 0.1 + 0.2);
  });

  it("renames the key of a WITHOUT ROWID table that a UNIQUE names, which SQLite alone cannot", async () => {
    const version = (key) => `CREATE TABLE t (${key} INTEGER PRIMARY KEY, a TEXT, UNIQUE (a, ${key})) WITHOUT ROWID`;
    const { rows } = await migrated("INSERT INTO t VALUES (7, 'x')", version("id"), [
      version("n"),
      { rename: ["t.id=n"] },
    ]);
    assert.deepEqual(rows("SELECT n, a FROM t"), [[7, "x"]]);
  });

  it("copies a large table in parts when progress is wanted, and misses no row", async () => {
    const history = await History.of("CREATE TABLE t (a INTEGER NOT NULL)", "CREATE TABLE t (a INTEGER)");
    const raw = await history.at(
      2,
      `
      WITH RECURSIVE n (i) AS (SELECT -60000 UNION ALL SELECT i + 1 FROM n WHERE i < 39999)
      INSERT INTO t (rowid, a) SELECT i * 3, i FROM n`,
    );
    const seen = [];
    await history.down(raw, 1, { onProgress: ({ rows }) => rows && seen.push(rows) });
    assert.deepEqual(seen.slice(0, 2), [
      [0, 100000],
      [50000, 100000],
    ]);
    assert.deepEqual(rowsOf(raw, "SELECT count(*), sum(rowid = a * 3) FROM t"), [[100000, 100000]]);
  });
});

describe("a change of date storage", () => {
  const STORAGES = ["text", "iso", "unix", "unixMs"];
  const version = (storage) =>
    schema({ log: table("log", { id: integer().primaryKey(), at: dateTime({ storage }).nullable() }) });
  const DATES = [
    "2031-03-10T02:00:00Z",
    "2031-03-10T02:00:00.123Z",
    "1969-12-31T23:59:58.999Z",
    "0001-01-01T00:00:00Z",
    "9999-12-31T23:59:59.999Z",
  ];

  /** Has the program of that storage write the dates. */
  async function written(history, count, dates) {
    const raw = await history.at(count);
    const db = await history.open(raw, count);
    for (const at of [...dates, null]) await db.run(history.apps[count - 1].sql`INSERT INTO log (at) VALUES (${at})`);
    return raw;
  }

  for (const from of STORAGES) {
    for (const to of STORAGES.filter((storage) => storage !== from)) {
      it(`from ${from} to ${to} stores what the program would, up and down`, async () => {
        const history = await History.of(version(from), version(to));
        const cut = (date) => ([from, to].includes("unix") ? new Date(Math.floor(date / 1000) * 1000) : date);
        const dates = DATES.map((text) => new Date(text));
        const values = (raw) => rowsOf(raw, "SELECT at, typeof(at) FROM log");
        const raw = await written(history, 1, dates);
        await history.open(raw);
        assert.deepEqual(values(raw), values(await written(history, 2, dates.map(cut))));
        await history.down(raw, 1);
        assert.deepEqual(values(raw), values(await written(history, 1, dates.map(cut))));
        assert.equal(/irreversible: "It cuts log.at to whole seconds/.test(history.sources[1]), to === "unix");
      });
    }
  }

  it("reads text in any of SQLite's forms", async () => {
    const rows = "INSERT INTO log (at) VALUES ('2031-03-10'), ('2031-03-10T09:00+09:00'), ('2031-03-10 00:00:00.000Z')";
    const { rows: read } = await migrated(rows, version("text"), version("unixMs"));
    assert.deepEqual(read("SELECT DISTINCT at FROM log"), [[Date.UTC(2031, 2, 10)]]);
  });

  it("does not cut milliseconds on the way down unasked", async () => {
    const history = await History.of(version("unix"), version("iso"));
    const raw = await written(history, 2, [new Date(1500)]);
    await fails(history.down(raw, 1, {}), "migration", /cut the dates of log\.at to whole seconds/);
  });

  it("is refused by open while no step holds it, although the SQL is the same", async () => {
    const history = await History.of(version("unix"));
    history.apps[0] = version("unixMs");
    await fails(
      history.open(":memory:"),
      "schema-mismatch",
      /log\.at stores dates as "unixMs" in the schema, but as "unix"/,
    );
  });
});

describe("full-text tables", () => {
  const version = (body, more = "") => `
    CREATE TABLE note (id INTEGER PRIMARY KEY, ${body} TEXT${more});
    CREATE VIRTUAL TABLE search USING fts5(${body}, content = note, content_rowid = id);
    CREATE TRIGGER added AFTER INSERT ON note BEGIN INSERT INTO search (rowid, ${body}) VALUES (new.id, new.${body}); END`;
  const NOTES = "INSERT INTO note VALUES (4, 'lime honey')";
  const find = (word) => `SELECT rowid FROM search('${word}')`;

  it("are filled when they are added over a table, and follow its renames and new values", async () => {
    const plain = "CREATE TABLE note (id INTEGER PRIMARY KEY, body TEXT)";
    const versions = [plain, version("body"), [version("words"), { rename: ["note.body=words"] }]];
    assert.deepEqual((await migrated(NOTES, ...versions)).rows(find("lime")), [[4]]);
    const { rows } = await migrated(NOTES, ...versions, [version("words"), { fill: ["note.words='clover'"] }]);
    assert.deepEqual([rows(find("lime")), rows(find("clover"))], [[], [[4]]]);
  });

  it("learn of rows that were written while their trigger was away", async () => {
    const up = (m) => [
      m.dropTrigger("added"),
      m.sql("INSERT INTO note VALUES (5, 'heather')"),
      m.createTrigger("added"),
    ];
    const { rows } = await migrated(NOTES, version("body"), [version("body"), { edit: { up } }]);
    assert.deepEqual(rows(find("heather")), [[5]]);
  });

  it("keep their own rows through a change of columns or options", async () => {
    const { history, raw, rows } = await migrated(
      "INSERT INTO search (rowid, a) VALUES (9, 'swarming bees')",
      "CREATE VIRTUAL TABLE search USING fts5(a)",
      ["CREATE VIRTUAL TABLE search USING fts5(title, body, tokenize = 'porter')", { rename: ["search.a=title"] }],
    );
    assert.deepEqual(rows(find("title: swarm")), [[9]]);
    await history.down(raw, 1);
    assert.deepEqual(rows("SELECT rowid, a FROM search"), [[9, "swarming bees"]]);
  });

  it("are not dropped unasked if their text is stored nowhere", async () => {
    const versions = ["a", "a, b"].map((columns) => `CREATE VIRTUAL TABLE search USING fts5(${columns}, content = '')`);
    await assert.rejects(History.of(...versions), /would drop the table search with its rows/);
  });
});
