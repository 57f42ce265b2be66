import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { ESLint } from "eslint";
import { keelson } from "keelson/eslint";
import typescript from "typescript-eslint";
import { PLUGIN, Project, SCHEMA } from "../support/project.js";

const IMPORT = 'import { sql } from "./schema.js";\n';

function linterOf(project, fix) {
  const overrideConfig = [{ ...typescript.configs.base, files: ["**/*.ts"] }, keelson.configs.recommended];
  return new ESLint({ cwd: project.folder, overrideConfigFile: true, overrideConfig, fix });
}

/** Each problem's rule, the text under it, and its message. */
async function problems(project, text = project.read("main.ts")) {
  const [{ messages }] = await linterOf(project).lintText(text, { filePath: "main.ts" });
  const lines = text.replace(/^\uFEFF/, "").split("\n");
  return messages.map(
    ({ ruleId, line, column, endColumn, message }) =>
      `${ruleId} «${lines[line - 1].slice(column - 1, endColumn - 1)}» ${message}`,
  );
}

const fixed = async (project) => (await linterOf(project, true).lintFiles("main.ts"))[0].output;

for (const version of ["6", "7.1"]) {
  describe(`keelson/eslint, on TypeScript ${version},`, () => {
    const projectOf = (main, options) => {
      const project = new Project({ "schema.ts": SCHEMA, "main.ts": main }, options);
      return version === "6" ? project : project.useNative();
    };

    it("reports an error at its word, in the text that it is given, and follows the schema on disk", async () => {
      const project = projectOf(`${IMPORT}export default sql\`SELECT name FROM hive\`;`);
      assert.deepEqual(await problems(project), []);
      assert.deepEqual(
        await problems(project, `\uFEFF${IMPORT}/* 🐝 */ export default sql\`SELECT nme FROM hive\`;\r\n`),
        ['keelson/sql «nme» There is no column "nme" in "hive". Did you mean "name"? (unknown-column)'],
      );
      assert.deepEqual(await problems(project), []);
      project.write({ "schema.ts": SCHEMA.replace("name: text(),", "title: text(),") });
      assert.match((await problems(project)).join(), /^keelson\/sql «name» There is no column "name"/);
    });

    it("fixes any number of stale types, with their imports, and leaves inferred ones alone", async () => {
      const lines = (types, count) =>
        Array.from(
          { length: count },
          (_, at) => `export const q${count}_${at} = sql${types}\`SELECT * FROM hive\`;\n`,
        ).join("");
      const project = projectOf(IMPORT + lines("<{ id: number }>", 12) + lines("", 13));
      assert.match((await problems(project))[0], /^keelson\/types «<\{ id: number \}>» .* the SQL also gives "name"/);
      const imports = 'import type { Row } from "keelson";\nimport { sql, type hive } from "./schema.js";\n';
      assert.equal(await fixed(project), imports + lines("<Row<typeof hive>>", 12) + lines("", 13));
    });

    it("writes missing types where the project has asked for that", async () => {
      const text = (types) => `${IMPORT}export default sql${types}\`SELECT name FROM hive WHERE id = \${1}\`;`;
      const project = projectOf(text(""), { plugins: [{ ...PLUGIN, writtenTypes: true }] });
      assert.deepEqual(await problems(project), ["keelson/types «sql» This template's types are not all written."]);
      assert.equal(await fixed(project), text("<{ name: string }, [number]>"));
    });

    it("says once why it cannot read a project", async () => {
      const project = projectOf(`${IMPORT}export default sql\`SELECT name FROM hive\`;`);
      rmSync(project.path("tsconfig.json"));
      assert.match(
        (await problems(project)).join("\n"),
        /^keelson\/sql «» There is no tsconfig\.json above this file.*$/,
      );
    });
  });
}
