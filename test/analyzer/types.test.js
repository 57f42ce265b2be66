import assert from "node:assert/strict";
import { analyze, catalogFromSql } from "keelson/analyzer";

const catalog = catalogFromSql(`
  CREATE TABLE hive (id INTEGER PRIMARY KEY, name TEXT NOT NULL, note TEXT, score REAL);
  CREATE TABLE frame (id INTEGER PRIMARY KEY, hive_id INTEGER NOT NULL, name TEXT NOT NULL, grams INTEGER NOT NULL, cells INTEGER);
  CREATE TABLE coded (code TEXT PRIMARY KEY, n INT);
  CREATE TABLE numbered (n INT PRIMARY KEY);
  CREATE TABLE tight (code TEXT PRIMARY KEY, extra ANY) STRICT;
  CREATE TABLE kinds (a BOOLEAN, b DATETIME, c DECIMAL(5, 2), d VARCHAR(9), e MONEY, f, g DOUBLE, h BLOB, i BIGINT);
  CREATE VIEW filled AS SELECT h.name, f.grams FROM hive h LEFT JOIN frame f ON f.hive_id = h.id;
  CREATE TRIGGER fill INSTEAD OF INSERT ON filled BEGIN SELECT 1; END;
  CREATE TRIGGER refill INSTEAD OF UPDATE ON filled BEGIN SELECT 1; END`);

const show = (list) => list.map(({ type, nullable }) => type + (nullable ? "?" : "")).join(" ");

function table(part, cases) {
  for (const [sql, expected] of cases) {
    it(`${sql} gives ${expected}`, () => {
      const analysis = analyze(catalog, sql);
      assert.deepEqual(
        analysis.diagnostics.filter(({ severity }) => severity === "error"),
        [],
      );
      assert.equal(show(analysis[part]), expected);
    });
  }
}

const LEFT = "FROM hive h LEFT JOIN frame f ON f.hive_id = h.id";

describe("column types", () => {
  describe("follow the declaration", () =>
    table("columns", [
      ["SELECT * FROM kinds", "integer? any? numeric? text? any? any? real? blob? integer?"],
      ["SELECT code, rowid FROM coded", "text? integer"],
      ["SELECT n FROM numbered", "integer?"],
      ["SELECT * FROM tight", "text any?"],
      ["SELECT * FROM filled", "text integer?"],
    ]));

  describe("follow operators and functions", () =>
    table("columns", [
      [
        "SELECT grams + 1, grams * 0.5, grams || 'g', name + 1, grams > 1, cells > 1, cells IS 1 FROM frame",
        "integer real text numeric integer integer? integer",
      ],
      [
        "SELECT grams / 2, grams / 0, grams / id, grams % 2, grams % 0, grams % 0.5 FROM frame",
        "integer integer? integer? integer integer? real?",
      ],
      [
        "SELECT date(name), date('now'), datetime(), '{}' ->> 'a', json_extract(name, '$.a'), json_array(note) FROM hive",
        "text? text text any? any? text",
      ],
      [
        "SELECT coalesce(note, name), coalesce(note, note), nullif(name, ''), iif(id, 1, 2.5), coalesce(score, 'x') FROM hive",
        "text text? text? numeric any",
      ],
      [
        "SELECT CASE WHEN id THEN 1 END, CASE WHEN id THEN 1 ELSE 2 END, CAST(note AS REAL), NULL FROM hive",
        "integer? integer real? null?",
      ],
      ["SELECT 1, 'a' UNION SELECT 2.5, NULL", "numeric text?"],
      ["SELECT note FROM hive INTERSECT SELECT name FROM hive", "text"],
      ["WITH n(a, b) AS (SELECT 1, 1 UNION ALL SELECT b, NULL FROM n) SELECT * FROM n", "integer? integer?"],
      ["WITH n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n", "integer"],
    ]));

  describe("narrow by what the statement proves", () =>
    table("columns", [
      ["SELECT note, score FROM hive WHERE note IS NOT NULL", "text real?"],
      ["SELECT note, score FROM hive WHERE length(note) > score", "text real"],
      ["SELECT note, score FROM hive WHERE note = 'a' OR score > 1", "text? real?"],
      ["SELECT note FROM hive WHERE note = 'a' OR note LIKE 'b%'", "text"],
      ["SELECT note FROM hive WHERE NOT (note IS NULL OR id = 1)", "text"],
      ["SELECT note FROM hive WHERE note NOT IN (SELECT name FROM frame)", "text?"],
      ["SELECT note FROM hive WHERE coalesce(note, '') = ''", "text?"],
      ["SELECT cells FROM hive JOIN frame ON cells = hive.id", "integer"],
      [`SELECT f.name, f.cells ${LEFT}`, "text? integer?"],
      [`SELECT f.name, f.cells ${LEFT} WHERE f.grams > 0`, "text integer?"],
      [`SELECT CASE WHEN f.id IS NULL THEN 0 ELSE f.grams END ${LEFT}`, "integer"],
      ["SELECT h.name, f.name FROM hive h RIGHT JOIN frame f ON f.hive_id = h.id", "text? text"],
      ["SELECT h.* FROM (SELECT id FROM hive) h RIGHT JOIN frame USING (id)", "integer?"],
      ["SELECT id, h.id, f.id FROM hive h FULL JOIN frame f USING (id)", "integer integer? integer?"],
      ["SELECT x FROM (SELECT nullif(random() % 2, 0) AS x) WHERE x IS NOT NULL", "integer?"],
    ]));

  describe("narrow a computed result that a condition tests", () =>
    table("columns", [
      ["SELECT note FROM hive WHERE note NOT LIKE 'a%'", "text"],
      ["SELECT note FROM hive WHERE note NOT LIKE x'00'", "text?"],
      ["SELECT date(name) AS day, time(name) FROM hive WHERE day IS NOT NULL", "text text?"],
      ["SELECT name ->> 'a', name ->> 'A' FROM hive WHERE id AND name ->> 'a' > 1", "any any?"],
      ["SELECT date(name) AS day FROM hive WHERE day IS NOT '' AND (day > '' OR id)", "text?"],
      ["SELECT date(name) AS day FROM hive WHERE day NOT IN (SELECT name FROM frame)", "text?"],
      ["SELECT date(name) AS day, count(*) FROM hive WHERE day > ''", "text? integer"],
      ["SELECT sum(cells) AS n, max(cells) FROM frame HAVING n > 1", "integer integer?"],
      ["SELECT nullif(random() % 2, 0) AS x WHERE x", "integer?"],
    ]));

  describe("know a divisor that cannot be zero, and a date that cannot be bad", () =>
    table("columns", [
      [
        "SELECT id / (60 * 1000), id % max(id, 1), id / max(name, 1), id / (id * 2) FROM hive",
        "integer integer numeric? integer?",
      ],
      [
        "SELECT 9 / count(*), 9 / count(cells), 9 / count(*) FILTER (WHERE cells) FROM frame GROUP BY name",
        "integer integer? integer?",
      ],
      ["SELECT 9 / count(*) FROM frame", "integer?"],
      ["SELECT date('2031-03-10', '+1 day'), date(CURRENT_TIMESTAMP), date('2031-13-10')", "text text text?"],
    ]));

  describe("allow for a value that SQLite converts, or fails to", () =>
    table("columns", [
      ["SELECT 1 EXCEPT SELECT score FROM hive", "numeric"],
      ["INSERT INTO filled VALUES (1, 'x') RETURNING *", "any? any?"],
      ["INSERT INTO filled SELECT 'x', NULL RETURNING *", "text? integer?"],
      ["UPDATE filled SET grams = 0.5 WHERE true RETURNING *", "text? numeric?"],
    ]));

  describe("know when an aggregate or window has no rows", () =>
    table("columns", [
      ["SELECT max(cells) FROM frame WHERE cells > 0", "integer?"],
      ["SELECT max(cells) FROM frame WHERE cells > 0 GROUP BY name", "integer"],
      ["SELECT max(grams) FILTER (WHERE cells) FROM frame GROUP BY name", "integer?"],
      ["SELECT CASE WHEN cells IS NOT NULL THEN min(cells) ELSE 0 END FROM frame GROUP BY name", "integer?"],
      [
        "SELECT sum(grams) OVER (), sum(grams) OVER (ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING), lag(grams) OVER (), lag(grams, 1, 0) OVER (), rank() OVER () FROM frame",
        "integer integer? integer? integer integer",
      ],
    ]));
});

describe("parameter types", () => {
  table("parameters", [
    [
      "SELECT 1 FROM hive WHERE name = ? AND ? < score AND note IS ? AND id BETWEEN ? AND ?",
      "text real text? numeric numeric",
    ],
    [
      "SELECT 1 FROM hive WHERE id IN (?, ?) AND name LIKE ? AND ? IN (SELECT score FROM hive) LIMIT ? OFFSET ?",
      "integer integer text real integer integer",
    ],
    [
      "SELECT substr(?, ?), round(?), coalesce(?, name), CASE id WHEN ? THEN ? ELSE name END FROM hive",
      "text integer numeric text? integer text",
    ],
    ["SELECT 1 FROM hive WHERE (id, name) = (?, ?) AND ?", "integer text integer"],
    ["INSERT INTO hive VALUES (?, ?, ?, ?)", "integer? text text? real?"],
    ["INSERT INTO hive (name) SELECT ? ON CONFLICT DO UPDATE SET score = ?", "text real?"],
    ["UPDATE hive SET id = ?, (name, note) = (?, ?) WHERE true", "integer text text?"],
    [
      "UPDATE frame SET grams = grams + ? - ?, cells = round(cells + ?) WHERE id + ? > 1",
      "integer integer numeric numeric",
    ],
    ["SELECT ?", "any?"],
  ]);

  it("numbers them as SQLite does, and lists a name once", () => {
    const { parameters } = analyze(catalog, "SELECT :a, ?4, ? FROM hive WHERE name = :a");
    assert.deepEqual(
      parameters.map(({ index, name, type }) => `${index} ${name} ${type}`),
      ["1 :a text", "4 ?4 any", "5 ? any"],
    );
  });
});

describe("tables read and written", () => {
  const linked = catalogFromSql(`
    CREATE TABLE yard (id INTEGER PRIMARY KEY, name TEXT);
    CREATE TABLE hive (id INTEGER PRIMARY KEY, yard_id INTEGER REFERENCES yard ON DELETE CASCADE, note TEXT);
    CREATE TABLE frame (hive_id INTEGER REFERENCES hive ON DELETE SET NULL ON UPDATE CASCADE);
    CREATE TABLE harvest (n); CREATE TABLE stock (n); CREATE TABLE notice (n); CREATE TABLE quota (n);
    CREATE TRIGGER a AFTER INSERT ON harvest BEGIN INSERT INTO stock SELECT n FROM quota; END;
    CREATE TRIGGER b AFTER INSERT ON stock BEGIN INSERT INTO notice VALUES (1); INSERT INTO harvest VALUES (1); END;
    CREATE TRIGGER c AFTER UPDATE OF note ON hive BEGIN DELETE FROM notice; END;
    CREATE VIEW diary AS SELECT n FROM harvest UNION ALL SELECT n FROM notice;
    CREATE VIEW pages AS SELECT * FROM diary;
    CREATE TRIGGER d INSTEAD OF INSERT ON diary BEGIN INSERT INTO quota VALUES (new.n); END;
    CREATE VIRTUAL TABLE search USING fts5(note, content = 'hive')`);
  for (const [sql, reads, writes] of [
    ["SELECT * FROM pages WHERE n IN (SELECT n FROM quota, json_each('1'))", "harvest notice quota", ""],
    ["WITH yard AS (SELECT 1), idle AS (SELECT * FROM stock) SELECT * FROM yard", "", ""],
    ["SELECT * FROM search", "hive search", ""],
    ["DELETE FROM yard WHERE id = 1", "yard", "frame hive yard"],
    ["UPDATE yard SET name = 'a' WHERE id = 1", "yard", "yard"],
    ["UPDATE hive SET rowid = 2 WHERE id = 1", "hive", "frame hive"],
    ["UPDATE hive SET note = 'a' WHERE id = 1", "hive notice", "hive notice"],
    ["INSERT INTO yard VALUES (1, 'a')", "", "yard"],
    ["REPLACE INTO yard VALUES (1, 'a')", "", "frame hive yard"],
    ["INSERT INTO hive (id) VALUES (1) ON CONFLICT DO UPDATE SET note = 'a'", "hive notice", "hive notice"],
    ["INSERT INTO harvest VALUES (1)", "quota", "harvest notice stock"],
    ["INSERT INTO diary VALUES (1)", "", "quota"],
  ]) {
    it(sql, () => {
      const analysis = analyze(linked, sql);
      assert.deepEqual(analysis.diagnostics, []);
      assert.deepEqual([analysis.reads.sort().join(" "), analysis.writes.sort().join(" ")], [reads, writes]);
    });
  }
});
