import assert from "node:assert/strict";
import { CommandProject } from "../migrations/project.js";
import { withPostgres } from "../support/pg-world.js";

const schemaOf = (width) => `
  import { integer, schema, table, text } from "keelson";
  export const berths = table("berths", { id: integer().primaryKey(), mark: text().sqlType("VARCHAR(${width})") });
  export const app = schema({ berths }, { dialects: ["sqlite", "postgres"] });`;

describe("the keelson command, where a policy hides rows from their owner,", () => {
  const context = withPostgres();
  let project;
  before(() => {
    project = new CommandProject({ "src/schema.ts": schemaOf(4) });
    project.keelson("migration new init");
    project.write({ "src/schema.ts": schemaOf(9) });
    project.keelson("migration new wider");
    project.keelson("migration up app.db");
    project.query("INSERT INTO berths VALUES (2, 'B')");
  });

  /** A database at the last step with one row, which its owner cannot see. */
  async function hidden() {
    const { name, url } = await context.database();
    project.keelson(`migration up ${url}`);
    const administer = (sql) => context.server.administer(sql, name);
    await administer(`INSERT INTO berths VALUES (1, 'North 17');
      ALTER TABLE berths ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
      CREATE POLICY blind ON berths USING (false) WITH CHECK (true)`);
    const isWhole = async () =>
      assert.deepEqual(await administer("SELECT * FROM berths"), [{ id: "1", mark: "North 17" }]);
    return { url, isWhole };
  }

  it("does not take a table for empty, to copy into it", async () => {
    const { url, isWhole } = await hidden();
    assert.match(project.keelson(`copy app.db ${url}`, 1), /already holds rows, in berths/);
    await isWhole();
  });

  it("cuts no value on the way down, or on the way up", async () => {
    const { url, isWhole } = await hidden();
    assert.match(project.keelson(`migration down ${url}`, 1), /berths\.mark cannot be converted .* in 1 row/);
    await isWhole();
    project.write({ "src/schema.ts": schemaOf(2) });
    project.keelson("migration new narrower");
    assert.match(project.keelson(`migration up ${url}`, 1), /berths\.mark cannot be converted .* in 1 row/);
    await isWhole();
  });
});
