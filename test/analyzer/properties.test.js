import assert from "node:assert/strict";
import { analyze, catalogFromSql } from "keelson/analyzer";
import { analyzeTemplate } from "../../dist/cjs/analyzer/index.js";
import { generateSchema, generateStatement } from "../support/generate.js";
import { EFFORT, random } from "../support/random.js";
import { admits, databaseWith, refusal } from "../support/sqlite.js";

function* cases(seeds, each) {
  for (let seed = 1; seed <= seeds; seed++) {
    const r = random(seed);
    const schema = generateSchema(r);
    const db = databaseWith([...schema.statements, ...schema.rows]);
    const catalog = catalogFromSql(schema.statements);
    for (let count = 0; count < each; count++) yield { seed, db, catalog, schema, sql: generateStatement(r, schema) };
    db.close();
  }
}

/** The rows, or nothing if the run fails on its values, as malformed JSON does. */
function rowsOf(db, sql) {
  db.exec("BEGIN");
  try {
    return db.prepare(sql).raw(true).safeIntegers(true).all();
  } catch {
    return undefined;
  } finally {
    db.exec("ROLLBACK");
  }
}

function assertNone(faults) {
  const shortest = faults.sort((a, b) => a.sql.length - b.sql.length).slice(0, 12);
  assert.equal(
    faults.length,
    0,
    shortest.map(({ seed, sql, fault }) => `\nseed ${seed}: ${fault}\n  ${sql}`).join("") + `\n${faults.length} in all`,
  );
}

describe("generated statements, against SQLite", () => {
  it("agree on what is valid and on names, and give no value outside its type", () => {
    const faults = [];
    const seen = { valid: 0, invalid: 0, notNull: 0 };
    for (const { seed, db, catalog, sql } of cases(60 * EFFORT, 50)) {
      const fail = (fault) => faults.push({ seed, sql, fault });
      // The analyzer follows 3.54, which has changed what this means.
      const isOlder = db.prepare("SELECT sqlite_version()").pluck().get() < "3.54";
      if (isOlder && [/\.\*/, /USING|NATURAL/, /RIGHT|FULL/].every((part) => part.test(sql))) continue;
      const { diagnostics, columns } = analyze(catalog, sql);
      const [ours, theirs] = [diagnostics.find(({ severity }) => severity === "error")?.message, refusal(db, sql)];
      seen[theirs ? "invalid" : "valid"]++;
      if (!ours !== !theirs) fail(ours ? `only we refuse: ${ours}` : `only SQLite refuses: ${theirs}`);
      if (ours || theirs) continue;
      const names = db
        .prepare(sql)
        .columns()
        .map(({ name }) => name);
      if (names.join() !== columns.map(({ name }) => name).join())
        fail(`names are ${names}, not ${columns.map(({ name }) => name)}`);
      const rows = rowsOf(db, sql) ?? [];
      const wrong = columns.findIndex((column, index) => rows.some((row) => !admits(column, row[index], true)));
      if (wrong >= 0)
        fail(
          `column ${wrong + 1} is ${JSON.stringify(columns[wrong])}, but holds ${rows.map((row) => String(row[wrong])).slice(0, 5)}`,
        );
      if (rows.length > 0) seen.notNull += columns.filter(({ nullable }) => !nullable).length;
    }
    assertNone(faults);
    assert.ok(seen.valid > 2000 && seen.invalid > 200 && seen.notNull > 1000, JSON.stringify(seen));
  });

  it("give the same rows after a template's rewriting", () => {
    const faults = [];
    let compared = 0;
    for (const { seed, db, catalog, sql } of cases(30 * EFFORT, 50)) {
      const { plan } = analyzeTemplate(catalog, [sql], () => assert.fail("there are no holes"));
      const expected = plan && rowsOf(db, sql);
      if (!expected) continue;
      compared++;
      const sorted = (rows) =>
        rows
          ?.map((row) => row.map((value) => `${typeof value} ${value}`).join())
          .sort()
          .join("\n");
      if (sorted(rowsOf(db, plan.sql)) !== sorted(expected))
        faults.push({ seed, sql, fault: `differs as ${plan.sql}` });
      if (plan.single && expected.length > 1) faults.push({ seed, sql, fault: "gives more than one row" });
    }
    assertNone(faults);
    assert.ok(compared > 800, `only ${compared} were compared`);
  });

  it("can be cut at every position without an exception or a span outside the text", () => {
    const faults = [];
    for (const { seed, catalog, schema, sql: whole } of cases(8 * EFFORT, 5)) {
      for (const text of [whole, schema.statements[seed % 4]]) {
        for (let cut = 0; cut < text.length; cut++) {
          for (const sql of [text.slice(0, cut), text.slice(cut)]) {
            const bad = analyze(catalog, sql).diagnostics.find(
              ({ code, start, end }) => code === "plugin-fault" || !(start >= 0 && start <= end && end <= sql.length),
            );
            if (bad) faults.push({ seed, sql, fault: JSON.stringify(bad) });
          }
        }
      }
    }
    assertNone(faults);
  });
});
