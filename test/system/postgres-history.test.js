import assert from "node:assert/strict";
import { analyze, catalogFromSql } from "keelson/analyzer";
import { changeGenerator } from "../support/histories.js";
import { startPostgres } from "../support/postgres.js";
import { EFFORT, random } from "../support/random.js";

const COLUMNS = `SELECT relkind, attname, attnotnull, regexp_replace(typname, '^_(.*)', '\\1[]') AS type, typnamespace::regnamespace::text AS home
  FROM pg_class c JOIN pg_attribute ON attrelid = c.oid JOIN pg_type t ON t.oid = atttypid
  WHERE c.oid = to_regclass($1) AND attnum > 0 AND NOT attisdropped ORDER BY attnum`;
const NAMES = ["public", "other"].flatMap((schema) => ["a", "b", "c", "v", "w"].map((name) => `${schema}.${name}`));

describe("a history beside PostgreSQL", () => {
  let server, client;
  before(async () => {
    server = await startPostgres();
    client = await server.connect(await server.createDatabase());
  });
  after(async () => {
    await client?.end();
    await server?.stop();
  });

  async function takes(sql) {
    const done = await client.query(`SAVEPOINT s; ${sql}; RELEASE s`).then(
      () => true,
      () => false,
    );
    if (!done) await client.query("ROLLBACK TO s; RELEASE s");
    return done;
  }

  it("ends with the server's tables, views, types and keys, and no false NOT NULL", async () => {
    let compared = 0;
    for (let seed = 0; seed < 150 * EFFORT; seed++) {
      const next = changeGenerator(random(seed), "postgres");
      const history = ["CREATE SCHEMA other"];
      await client.query(`BEGIN; ${history[0]}`);
      for (const sql of Array.from({ length: 300 }, next)) if (await takes(sql)) history.push(sql);
      const catalog = catalogFromSql(history, { dialect: "postgres" });
      const context = `seed ${seed}:\n${history.join(";\n")}`;
      assert.ok(
        catalog.diagnostics.length === 0,
        `${catalog.diagnostics[0]?.message} In ${history[catalog.diagnostics[0]?.source]} after ${context}`,
      );
      const isAccepted = (sql) => analyze(catalog, sql).diagnostics.every(({ severity }) => severity !== "error");
      const views = [];
      for (const name of NAMES) {
        const { rows } = await client.query(COLUMNS, [name]);
        const { columns } = analyze(catalog, `TABLE ${name}`);
        assert.deepEqual(
          columns.map((column) => `${column.name} ${column.sqlType}`),
          rows.map(({ attname, type, home }) => `${attname} ${home === "other" ? "other." : ""}${type}`),
          `${name} after ${context}`,
        );
        compared += rows.length;
        if (rows[0]?.relkind === "v") views.push([name, columns]);
        if (rows[0]?.relkind !== "r") continue;
        const unsound = columns.filter(({ nullable }, at) => !nullable && !rows[at].attnotnull);
        assert.deepEqual(unsound, [], `${name} after ${context}`);
        for (const { attname } of rows) {
          const upsert = `INSERT INTO ${name} (${attname}) VALUES (NULL) ON CONFLICT (${attname}) DO NOTHING`;
          assert.equal(isAccepted(upsert), await takes(`EXPLAIN ${upsert}`), `${upsert} after ${context}`);
        }
        const values = rows.map(({ attnotnull, type }) =>
          attnotnull ? `'${type.endsWith("[]") ? "{}" : 1}'` : "NULL",
        );
        await takes(`INSERT INTO ${name} VALUES (${values.join(", ")})`);
      }
      for (const [name, columns] of views)
        for (const row of (await client.query(`TABLE ${name}`)).rows)
          assert.deepEqual(
            columns.filter((column) => !column.nullable && row[column.name] === null),
            [],
            `${name} after ${context}`,
          );
      await client.query("ROLLBACK");
    }
    assert.ok(compared > 500, `Only ${compared} columns were compared.`);
  });
});
