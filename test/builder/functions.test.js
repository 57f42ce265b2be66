import assert from "node:assert/strict";
import * as k from "keelson";
import { builtinFunctions } from "../../dist/cjs/analyzer/dialects/sqlite/functions/index.js";
import { exportedTypes } from "../support/compile.js";
import { world } from "./support.js";

const SAMPLES = {
  text: "$",
  integer: 1,
  number: 0.5,
  real: 0.5,
  boolean: true,
  time: new Date(0),
  blob: Uint8Array.of(0, 1),
  printable: "$",
  unknown: "[1]",
};
const RESULTS = {
  text: "string",
  integer: "number",
  real: "number",
  number: "number",
  int64: "bigint",
  boolean: "boolean",
  blob: "object",
};
/** These need a full-text match, a table or a file. */
const NEED_MORE =
  /^(bm25|highlight|snippet|offsets|optimize|matchinfo|match|fts5_get_locale|fts3_tokenizer|load_extension|sqlite_log|geopoly_debug|rtreecheck)$/;

describe("fn", () => {
  it("has every function that the analyzer knows, with a type", () => {
    const known = [...builtinFunctions().keys()].sort();
    assert.deepEqual(Object.keys(k.fn).sort(), known);
    const { Names } = exportedTypes({
      "main.ts": 'import { fn } from "keelson"; export type Names = `${keyof typeof fn}`;',
    });
    assert.deepEqual(Names.split(" | ").map(JSON.parse).sort(), known);
  });

  it("calls each in SQLite, and reads what the analyzer says it gives", async () => {
    const { all, select } = await world({});
    for (const spec of [...builtinFunctions().values()].flat().filter(({ name }) => !NEED_MORE.test(name))) {
      const count = Math.max(
        spec.min,
        /^jsonb?_(extract|remove)/.test(spec.name) ? 2 : /^(iif|if)$/.test(spec.name) ? 3 : 0,
      );
      const args = Array.from(
        { length: count },
        (_, n) => SAMPLES[spec.parameters[Math.min(n, spec.parameters.length - 1)].kind ?? "integer"],
      );
      const call = k.fn[spec.name](...args);
      const [found] = await all(
        select()
          .columns({ v: spec.kind === "window" ? call.over() : call })
          .scalars(),
      );
      const expected = RESULTS[typeof spec.result === "string" ? spec.result : "other"];
      if (found !== null && expected) assert.equal(typeof found, expected, spec.name);
    }
  });

  it("is joined by the schema's own functions", async () => {
    const t = k.table("t", { at: k.dateTime({ storage: "unix" }) });
    const year = k.sqlFunction(
      { parameters: [k.dateTime(), k.integer()], returns: k.text() },
      (date, n) => `${date.getUTCFullYear() + n}`,
    );
    const { all, insert, select } = await world({ t }, { functions: { year } });
    await all(insert(t).values({ at: new Date(0) }));
    assert.deepEqual(await all(select(t).columns({ y: year(t.at, 2) })), [{ y: "1972" }]);
  });
});
