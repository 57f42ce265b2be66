import assert from "node:assert/strict";
import { analyze, catalogFromSql } from "keelson/analyzer";
import { builtinFunctions } from "../../dist/cjs/analyzer/dialects/sqlite/functions/index.js";
import { EFFORT, random } from "../support/random.js";
import { admits, databaseWith, refusal } from "../support/sqlite.js";

describe("functions", () => {
  const db = databaseWith([]);
  const catalog = catalogFromSql([]);
  const listed = db.prepare("SELECT DISTINCT name FROM pragma_function_list ORDER BY 1").pluck().all();
  const isWindow = (name) => builtinFunctions().get(name)[0].kind === "window";
  const call = (name, args) => `SELECT "${name}"(${args.join(", ")})${isWindow(name) ? " OVER ()" : ""}`;

  it("are those of pragma_function_list", () => {
    assert.deepEqual([...builtinFunctions().keys()].sort(), listed);
  });

  it("take the numbers of arguments that SQLite takes", () => {
    // These claim to take any number, and complain only when they run.
    const lenient = ["bm25", "highlight", "snippet", "fts5_get_locale", "rtreecheck"];
    for (const name of listed.filter((name) => !lenient.includes(name))) {
      for (let count = 0; count <= 8; count++) {
        const sql = call(name, Array(count).fill("0.5"));
        assert.equal(
          analyze(catalog, sql).diagnostics.some(({ severity }) => severity === "error"),
          !!refusal(db, sql),
          sql,
        );
      }
    }
  });

  it("are aggregates where SQLite's are", () => {
    for (const { name, type, narg } of db.prepare("SELECT * FROM pragma_function_list WHERE narg >= 0").all()) {
      const { kind } = builtinFunctions()
        .get(name)
        .find(({ min, max }) => narg >= min && narg <= max);
      assert.equal(kind === "scalar", type === "s", name);
    }
  });

  it("give no value outside their types", () => {
    const values =
      `NULL 0 1 -2 2.5 -0.0 '' 'a' '12' 'now' 'subsec' '$' '$.a' '$[0]' '%d' '%s' '%' '%Y' '{"a":1}' '[1]' x'' x'00'`.split(
        " ",
      );
    const r = random(3);
    const faults = new Map();
    let ran = 0;
    for (const name of listed.filter((name) => !/load_extension|fts3_tokenizer|geopoly_debug/.test(name))) {
      for (let round = 0; round < 150 * EFFORT; round++) {
        const { min, max } = r.pick(builtinFunctions().get(name));
        const sql =
          call(
            name,
            r.times(min, Math.min(max, min + 3), () => r.pick(values)),
          ) + r.pick(["", " FROM (SELECT 1) GROUP BY NULL"]);
        let value;
        try {
          value = db.prepare(sql).pluck().safeIntegers(true).get();
        } catch {
          continue;
        }
        ran++;
        const [column] = analyze(catalog, sql).columns;
        if (!admits(column, value))
          faults.set(name, `${sql} gives ${value}, not ${column.type}${column.nullable ? " or null" : ""}`);
      }
    }
    assert.deepEqual([...faults.values()], []);
    assert.ok(ran > 15000, `only ${ran} ran`);
  });

  it("give null for a null argument wherever narrowing relies on that", () => {
    for (const spec of [...builtinFunctions().values()].flat()) {
      if (spec.kind !== "scalar" || (spec.nulls !== "strict" && spec.nulls !== "partial")) continue;
      for (let count = spec.min; count <= Math.min(spec.max, 3); count++) {
        for (let place = 0; place < count; place++) {
          const sql = call(
            spec.name,
            Array.from({ length: count }, (_, index) => (index === place ? "NULL" : "'12'")),
          );
          assert.equal(db.prepare(sql).pluck().get(), null, sql);
        }
      }
    }
  });

  it("include every pragma that can be read as a table, with its columns", () => {
    for (const name of db.prepare("SELECT 'pragma_' || name FROM pragma_pragma_list").pluck().all()) {
      const sql = `SELECT * FROM ${name}`;
      const expected = refusal(db, sql) ? [] : db.prepare(sql).columns();
      assert.deepEqual(
        analyze(catalog, sql).columns.map((column) => column.name),
        expected.map((column) => column.name),
        name,
      );
    }
  });
});
