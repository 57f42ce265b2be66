import assert from "node:assert/strict";
import { scriptsOf } from "../support/markdown.js";
import { itChecks, Stack, titles } from "./support.js";

const compilerOptions = { strict: true, target: "es2023", module: "nodenext", skipLibCheck: true, noEmit: true };
const spec = (from) => `import { expect, test } from "${from}";
import { titles } from "./titles${from === "vitest" ? ".js" : ""}";

test("titles", async () => expect(await titles()).toBe("SAND THE HULL"));
`;

describe("Vitest, on the newest TypeScript", function () {
  this.timeout(600_000);
  const stack = new Stack();
  before(() => {
    stack.create("mkdir app", {
      "package.json": { type: "module", scripts: { test: "vitest run --typecheck" } },
      "tsconfig.json": { compilerOptions, include: ["src"] },
      "src/titles.test.ts": spec("vitest"),
      "src/titles.test-d.ts": `import { expectTypeOf, test } from "vitest";
import { sql } from "./schema.js";

test("row", () => expectTypeOf(sql\`SELECT done FROM todos\`["~row"]).toEqualTypeOf<{ done: boolean }>());
`,
    });
    stack.succeed("npm install -D vitest typescript @types/node@24");
    stack.init().write({ "src/titles.ts": titles("./schema.js") });
  });

  it("passes tests of values and of types", () => assert.match(stack.succeed("npm test"), /Tests +2 passed/));
  itChecks(stack, "npm test", "src/titles.ts");
});

describe("Jest, with ts-jest", function () {
  this.timeout(600_000);
  const stack = new Stack();
  before(() => {
    stack.create("mkdir app", {
      "package.json": { scripts: { test: "jest" } },
      "tsconfig.json": {
        compilerOptions: { ...compilerOptions, module: "commonjs", rootDir: "src" },
        include: ["src"],
      },
      "src/titles.test.ts": spec("@jest/globals"),
    });
    stack.succeed("npm install -D jest ts-jest typescript@6 @types/node@24 && npx ts-jest config:init");
    stack.init().write({ "src/titles.ts": titles("./schema") });
  });

  it("passes", () => assert.match(stack.succeed("npm test"), /Tests: +1 passed/));
  itChecks(stack, "npm test", "src/titles.ts");
});

describe("typescript-eslint, with its rules that need types", function () {
  this.timeout(600_000);
  const stack = new Stack();
  before(() => {
    stack.create("mkdir app", {
      "package.json": { type: "module", scripts: { lint: "eslint src" } },
      "eslint.config.js": `import tseslint from "typescript-eslint";
export default [...tseslint.configs.strictTypeChecked, { languageOptions: { parserOptions: { projectService: true } } }];
`,
    });
    stack.succeed("npm install -D eslint typescript-eslint typescript@6");
    stack.init();
  });

  it("passes on init's own files, and sees their rows' types", () => {
    stack.succeed("npm run lint");
    assert.match(
      stack.refusal("npm run lint", "src/main.ts", "title.toUpperCase", "title?.toUpperCase"),
      /no-unnecessary-condition/,
    );
  });

  it("reports a misspelt column with keelson/eslint, set up as the manual says", () => {
    stack.write({ "eslint.config.js": scriptsOf("docs/written-types.md")["eslint.config.js"] }).succeed("npm run lint");
    assert.match(
      stack.refusal("npm run lint", "src/main.ts", "SELECT title", "SELECT titel"),
      /titel.*Did you mean "title"/,
    );
  });
});
