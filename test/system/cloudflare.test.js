import assert from "node:assert/strict";
import * as k from "keelson";
import { conformance } from "keelson/conformance";
import { d1 } from "keelson/d1";
import { wrapDriver } from "keelson/driver";
import { DefinedStep } from "../../dist/cjs/runtime/migrations/steps/defined-step.js";
import { itKeepsRowsThroughSteps } from "../drivers/steps.js";
import { scriptsOf } from "../support/markdown.js";
import { Project } from "../support/project.js";
import { startWorker } from "../support/workerd.js";

const NAMES = conformance(() => undefined).map(({ name }) => name);
const DATABASES = Array.from({ length: NAMES.length + 20 }, (_, at) => `DB${at}`);

const WORKER = `
  import { DurableObject } from "cloudflare:workers";
  import * as k from "keelson";
  import { conformance } from "keelson/conformance";
  import { d1 } from "keelson/d1";
  import { durableObject } from "keelson/durable-object";
  import { DefinedStep } from "./dist/esm/runtime/migrations/steps/defined-step.js";

  const check = (at, driver) => conformance(driver)[at].run().then(() => "passed", (error) => error.stack);

  export class Room extends DurableObject {
    check(at) {
      return check(at, () => durableObject(this.ctx.storage));
    }
    async rebuild() {
      await this.ctx.storage.put("key", "This makes a table of the platform's.");
      const app = k.schema({});
      const first = k.sqlSteps({ "1.sql": "CREATE TABLE a (id INTEGER PRIMARY KEY); CREATE TABLE b (a REFERENCES a ON DELETE CASCADE); INSERT INTO a VALUES (1); INSERT INTO b VALUES (1)" });
      const up = (m) => [m.rebuildTable("a", { sql: "CREATE TABLE a (id INTEGER PRIMARY KEY CHECK (id > 0))" }), m.run((db) => db.run(app.sql.unsafe("INSERT INTO b VALUES (1)")))];
      const db = await k.open(app, durableObject(this.ctx.storage), { migrations: [...first, new DefinedStep("2", undefined, { up })] });
      const count = async () => (await db.all(app.sql.unsafe("SELECT a FROM b"))).length;
      return [await count(), await db.run(app.sql.unsafe("DELETE FROM a")).then(count)].join();
    }
  }

  export default {
    async fetch(request, env) {
      const [, kind, at] = new URL(request.url).pathname.split("/");
      const room = env.ROOM.get(env.ROOM.idFromName(request.url));
      return new Response(await (kind === "d1" ? check(at, () => d1(env["DB" + at])) : room[kind](at)));
    },
  };`;

describe("in workerd", () => {
  let worker;
  let used = NAMES.length;
  before(async () => {
    worker = await startWorker(WORKER, {
      d1Databases: DATABASES,
      durableObjects: { ROOM: { className: "Room", useSQLite: true } },
    });
  });
  after(() => worker.dispose());
  const ask = async (path) => (await worker.dispatchFetch(`http://worker/${path}`)).text();
  const newBinding = () => worker.getD1Database(DATABASES[used++]);

  describe("a Durable Object", () => {
    NAMES.forEach((name, at) => it(name, async () => assert.equal(await ask(`check/${at}`), "passed")));
    it("rebuilds a table with foreign keys off, and has them on afterwards", async () =>
      assert.equal(await ask("rebuild"), "2,0"));
  });

  describe("D1", () => {
    NAMES.forEach((name, at) => it(name, async () => assert.equal(await ask(`d1/${at}`), "passed")));

    itKeepsRowsThroughSteps(async () => {
      const binding = await newBinding();
      return () => d1(binding);
    });

    const tides = k.table("tides", { height: k.real() });
    const app = k.schema({ tides });
    const first = k.sqlSteps({ "1.sql": "CREATE TABLE tides (height REAL NOT NULL); INSERT INTO tides VALUES (1)" });
    const then = (up) => ({ verify: "off", migrations: [...first, new DefinedStep("2", undefined, { up })] });

    it("refuses a step with a function, and an infinity, before anything is written", async () => {
      const driver = d1(await newBinding());
      await assert.rejects(
        k.open(
          app,
          driver,
          then((m) => [m.sql("DELETE FROM tides"), m.run(() => {})]),
        ),
        { code: "unsupported", message: /m\.run/ },
      );
      const db = await k.open(app, driver, { migrations: first });
      await assert.rejects(db.batch([2, Infinity].map((height) => app.insert(tides).values({ height }))), {
        code: "unsupported",
      });
      assert.deepEqual(await db.all(app.select(tides)), [{ height: 1 }]);
    });

    it("checks a step's rows again as it commits, so that a row which came meanwhile is not cut", async () => {
      const binding = await newBinding();
      await k.open(app, d1(binding), { migrations: first });
      let isDue = true;
      const texts = new WeakMap();
      const racing = {
        prepare: (sql) => ({
          bind: (...values) => ((own) => (texts.set(own, sql), own))(binding.prepare(sql).bind(...values)),
        }),
        async batch(statements) {
          if (isDue && /defer_foreign_keys = OFF/.test(texts.get(statements.at(-1)))) {
            isDue = false;
            await binding.prepare("INSERT INTO tides VALUES (2.5)").run();
          }
          return await binding.batch(statements);
        },
      };
      const how = { sql: "CREATE TABLE tides (height INTEGER NOT NULL)", convert: { height: ["real", "integer"] } };
      await assert.rejects(
        k.open(
          app,
          d1(racing),
          then((m) => [m.rebuildTable("tides", how)]),
        ),
        /cannot be converted .* in 1 row/,
      );
      assert.deepEqual(await binding.prepare("SELECT height FROM tides").raw(), [[1], [2.5]]);
    });

    it("shows a wrapper a batch as one call", async () => {
      const calls = [];
      const db = await k.open(
        app,
        wrapDriver(d1(await newBinding()), (call, next) => (calls.push(call), next())),
      );
      await db.batch([1.5, 2.5].map((height) => app.insert(tides).values({ height })));
      assert.deepEqual(calls.at(-1).parameters, [1.5, 2.5]);
    });
  });
});

describe("the examples of docs/cloudflare.md", () => {
  const project = new Project(scriptsOf("docs/cloudflare.md"));
  const source = `import worker from "./worker.js";
    export { Counter } from "./counter.js";
    const count = async (env) => Response.json(await env.COUNTER.get(env.COUNTER.idFromName("a")).visit("/"));
    export default { fetch: (request, env) => (request.url.endsWith("object") ? count(env) : worker.fetch(request, env)) };`;

  it("count visits, on D1 and in a Durable Object", async () => {
    const options = { d1Databases: ["DB"], durableObjects: { COUNTER: { className: "Counter", useSQLite: true } } };
    const worker = await startWorker(source, options, project.folder);
    try {
      const { app, migrations } = await import(project.path("schema.js"));
      await k.open(app, d1(await worker.getD1Database("DB")), { migrations });
      const answers = [];
      for (const path of ["a", "b", "a", "object", "object"])
        answers.push(await (await worker.dispatchFetch(`http://worker/${path}`)).json());
      assert.deepEqual(answers, [{ path: "/a", count: 1 }, { path: "/b", count: 1 }, { path: "/a", count: 2 }, 1, 2]);
    } finally {
      await worker.dispose();
    }
  });
});
