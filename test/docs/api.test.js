import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { API, report } from "../../scripts/api.js";
import { ROOT } from "../support/folders.js";
import { readPage } from "../support/markdown.js";
import { Project } from "../support/project.js";

describe("the public API", () => {
  it("is what api/ records; if a change breaks no program, record it with `npm run api`", () => {
    const found = report();
    assert.deepEqual(readdirSync(API).sort(), Object.keys(found).sort());
    for (const [name, text] of Object.entries(found)) assert.equal(text, readFileSync(join(API, name), "utf8"));
  });

  it("has declarations that both compilers accept, with no other package's types", () => {
    const entries = Object.entries(JSON.parse(readPage("package.json")).exports).filter(([, { types }]) =>
      types?.endsWith(".d.ts"),
    );
    const main = entries.map(([path], index) => `export * as entry${index} from "keelson${path.slice(1)}";`).join("\n");
    const project = new Project({ "main.ts": main }, { skipLibCheck: false, noEmit: true });
    for (const compiler of ["typescript", "typescript-7"])
      assert.deepEqual(project.node(join(ROOT, "node_modules", compiler, "bin/tsc")), { status: 0, output: "" });
  });
});
