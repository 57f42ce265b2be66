import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { errorCodes } from "../support/commands.js";
import { temporaryFolder, writeFiles } from "../support/folders.js";
import { Client } from "../support/lsp.js";
import { readPage } from "../support/markdown.js";
import { installWithDriver, run, succeed, tarball, VERSIONS } from "../support/packed.js";
import { application, DATABASE, inFolder, ROWS } from "../support/program.js";
import { PLUGIN } from "../support/project.js";

const SOURCES = inFolder("src", { ...DATABASE, ...application("./schema.js") });
/** For the main chunk: 30 kB for the runtime, and 1 kB for the program, which takes more than that. */
const SIZE_BUDGET = 31_000;
/** For all that it loads: a little above what docs/measurements.md records, so that it does not grow unnoticed. */
const LOADED_BUDGET = 70_000;
/** Gathers the chunks that a program loads in loaded.txt. */
const LOADS = {
  "loads.js": 'import { register } from "node:module";\nregister("./loads-hook.js", import.meta.url);',
  "loads-hook.js": `import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
    writeFileSync("loaded.txt", "");
    export function load(url, context, next) {
      if (url.startsWith("file:") && !url.includes("node_modules")) appendFileSync("loaded.txt", readFileSync(new URL(url)));
      return next(url, context);
    }`,
};
const FIRST_QUERY = /SAND THE HULL \(no date\)\n$/;
const rowsOf = (folder, ...command) => succeed(folder, ...command).trim();

describe("one program, from the packed package,", function () {
  this.timeout(900_000);

  describe("in a project that the README's steps have set up", () => {
    const folder = temporaryFolder();
    const read = (name) => readFileSync(join(folder, name), "utf8");

    before(() => {
      const steps = /## Use it[^]*?```sh\n([^]*?)\n```/.exec(readPage("README.md"))[1].split("\n");
      // Without a package.json, npm would look for one further up.
      writeFiles(folder, { "package.json": {} });
      const outputs = steps.map((step) => succeed(folder, ...step.replace(/\S+\.tgz/, tarball()).split(" ")));
      assert.match(outputs.at(-1), FIRST_QUERY);
      installWithDriver(
        folder,
        "tsx",
        "vite",
        "vitest",
        "esbuild",
        "rollup",
        "older-rollup@npm:rollup@4.52",
        "@rollup/plugin-node-resolve",
        "rollup-plugin-esbuild",
        "webpack",
        "esbuild-loader",
      );
      writeFiles(folder, { ...SOURCES, ...LOADS });
      succeed(folder, "npx", "keelson", "generate");
    });

    it("runs after keelson build", () => assert.equal(rowsOf(folder, "npm", "start", "--silent"), ROWS));

    it("runs under tsx and Vitest, with no set-up", () => {
      assert.equal(rowsOf(folder, "npx", "tsx", "src/main.ts"), ROWS);
      const test = `import { expect, it } from "vitest";\nimport { rows } from "./src/rows.js";\nit("runs", async () => expect(await rows()).toBe(${JSON.stringify(ROWS)}));`;
      writeFiles(folder, { "rows.test.ts": test });
      assert.match(succeed(folder, "npx", "vitest", "run", "--no-color"), /1 passed/);
    });

    const BUNDLERS = {
      vite: `import { build } from "vite";
        await build({ logLevel: "warn", plugins: [keelson.vite()], ssr: { noExternal: ["keelson"] },
          build: { ssr: "src/main.ts", outDir: "vite", minify: true } });`,
      rollup: `import resolve from "@rollup/plugin-node-resolve";
        import { rollup } from "rollup";
        import compile from "rollup-plugin-esbuild";
        const plugins = [keelson.rollup(), compile({ minify: true, target: "es2022" }), resolve()];
        await (await rollup({ input: "src/main.ts", external: ["better-sqlite3"], plugins, onwarn() {} })).write({ dir: "rollup" });`,
      esbuild: `import { build } from "esbuild";
        await build({ entryPoints: ["src/main.ts"], outdir: "esbuild", bundle: true, splitting: true, minify: true, format: "esm",
          platform: "node", external: ["better-sqlite3"], plugins: [keelson.esbuild()] });`,
      webpack: `import webpack from "webpack";
        webpack({ mode: "production", target: "node20", entry: "./src/main.ts", plugins: [keelson.webpack()],
          experiments: { outputModule: true }, externals: ["better-sqlite3"], externalsType: "module",
          output: { path: process.cwd() + "/webpack", filename: "main.js", module: true, chunkFormat: "module" },
          resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
          module: { rules: [{ test: /\\.ts$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
        }, (error, stats) => { if (error || stats.hasErrors()) throw error ?? new Error(stats.toString()); });`,
    };
    for (const [name, script] of Object.entries(BUNDLERS)) {
      it(`runs from ${name}'s bundle, whose main chunk has no parser and keeps to its budget`, () => {
        writeFiles(folder, { [`${name}.js`]: `import { keelson } from "keelson/bundler";\n${script}` });
        succeed(folder, "node", `${name}.js`);
        const main = new Set([`${name}/main.js`]);
        for (const chunk of main)
          for (const [, path] of read(chunk).matchAll(/(?:\bfrom|\bimport)\s*["'](\.[^"']+)/g))
            main.add(join(chunk, "..", path));
        const others = readdirSync(join(folder, name), { recursive: true })
          .map((file) => `${name}/${file}`)
          .filter((file) => /\.m?js$/.test(file) && !main.has(file));
        const hasParser = (file) => read(file).includes("is neither a number nor a name");
        assert.deepEqual([[...main].some(hasParser), others.some(hasParser)], [false, true]);
        for (const file of others.filter(hasParser)) rmSync(join(folder, file));
        assert.equal(rowsOf(folder, "node", "--import", "./loads.js", `${name}/main.js`), ROWS);
        const size = gzipSync([...main].map(read).join("\n")).length;
        const loaded = gzipSync(read("loaded.txt")).length;
        if (process.env.KEELSON_SIZES) console.log(`${name}: ${size} bytes at the start, ${loaded} in all`);
        assert.ok(loaded > size && loaded <= LOADED_BUDGET, `${loaded} bytes in all`);
        assert.ok(size <= SIZE_BUDGET, `${size} bytes`);
      });
    }

    it("may await at its top level, also with an older Rollup", () => {
      const script = BUNDLERS.rollup.replace("src/main.ts", "awaits.js").replace('dir: "rollup"', 'dir: "awaits"');
      const older = script.replace('from "rollup"', 'from "older-rollup"');
      for (const text of [script, older]) {
        writeFiles(folder, {
          "awaits.js": 'import { rows } from "./src/rows.ts";\nconsole.log(await rows());',
          "bundle.js": `import { keelson } from "keelson/bundler";\n${text}`,
        });
        succeed(folder, "node", "bundle.js");
        assert.equal(rowsOf(folder, "node", "awaits/awaits.js"), ROWS);
      }
    });

    // Each script prints what the bundler makes of report.ts, before and after an edit to the table alone.
    const WATCHERS = {
      "Vite's server": `import { createServer } from "vite";
        const server = await createServer({ logLevel: "silent", plugins: [keelson.vite()], server: { middlewareMode: true, ws: false } });
        const load = async () => (await server.ssrLoadModule("/src/report.ts"), server.transformRequest("/src/report.ts", { ssr: true }));
        for (;;) { built((await load()).code); await new Promise((resolve) => setTimeout(resolve, 200)); }`,
      "webpack --watch": `import webpack from "webpack";
        webpack({ mode: "development", devtool: false, target: "node20", entry: "./src/report.ts", plugins: [keelson.webpack()], externals: ["keelson"],
          output: { path: process.cwd() + "/watched" }, resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
          module: { rules: [{ test: /\\.ts$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
        }).watch({}, () => built(fs.readFileSync("watched/main.js", "utf8")));`,
      "rollup --watch": `import { watch } from "rollup";
        import compile from "rollup-plugin-esbuild";
        watch({ input: "src/report.ts", external: ["keelson"], plugins: [keelson.rollup(), compile()], output: { file: "watched/report.js" }, onwarn() {} })
          .on("event", ({ code }) => code === "END" && built(fs.readFileSync("watched/report.js", "utf8")));`,
      "esbuild --watch": `import { context } from "esbuild";
        const report = { name: "report", setup: (build) => build.onEnd(({ outputFiles }) => built(outputFiles[0].text)) };
        await (await context({ entryPoints: ["src/report.ts"], bundle: true, packages: "external", write: false, plugins: [keelson.esbuild(), report] })).watch();
        setInterval(() => {}, 1000);`,
    };
    for (const [name, script] of Object.entries(WATCHERS)) {
      it(`P23: ${name} plans a template again when only its table has changed`, () => {
        const head = `import fs from "node:fs";
          import { keelson } from "keelson/bundler";
          const edited = fs.readFileSync("src/crew.ts", "utf8").replace("signedOn:", "rating: integer().nullable(), signedOn:");
          let last, saving;
          setTimeout(() => process.exit(1), 90_000);
          function built(code) {
            const columns = /SELECT (id, full_name.*?) FROM crew/.exec(code)[1];
            if (columns !== last) console.log((last = columns));
            if (columns.includes("rating")) process.exit(0);
            saving ??= setInterval(() => fs.writeFileSync("src/crew.ts", edited), 1500);
          }`;
        writeFiles(folder, { "watch.js": `${head}\n${script}` });
        try {
          assert.equal(
            rowsOf(folder, "node", "watch.js"),
            "id, full_name, skills, signed_on\nid, full_name, skills, rating, signed_on",
          );
        } finally {
          writeFiles(folder, { "src/crew.ts": SOURCES["src/crew.ts"] });
        }
      });
    }
  });

  it("runs after TypeScript 7.0, with keelson annotate, and has its SQL served by keelson lsp", async () => {
    const folder = temporaryFolder();
    writeFiles(folder, { "package.json": {} });
    installWithDriver(folder, tarball(), "typescript@~7.0", "@types/node@24");
    assert.match(
      succeed(folder, "npx", "keelson", "init", "--no-install"),
      /npm install -D @typescript\/typescript6\n/,
    );
    assert.match(run(folder, "npx", "keelson", "check").output, /npm install -D @typescript\/typescript6/);
    installWithDriver(folder, "@typescript/typescript6");
    assert.match(succeed(folder, "npm", "run", "build", "--", "--version"), /Version 7/);
    assert.match(succeed(folder, "npm", "start"), FIRST_QUERY);

    writeFiles(folder, SOURCES);
    succeed(folder, "npx", "keelson", "generate");
    assert.notEqual(run(folder, "node", "node_modules/typescript/bin/tsc").status, 0);
    assert.equal(rowsOf(folder, "npm", "start", "--silent").split("\n").at(-1), ROWS);
    succeed(folder, "npx", "keelson", "annotate", "--check");
    succeed(folder, "npm", "run", "check");

    writeFiles(folder, { "src/crew.ts": SOURCES["src/crew.ts"].replace("text()", "text().nullable()") });
    // A whole row is written as Row<typeof crew>, which stays true.
    assert.deepEqual(errorCodes(run(folder, "npx", "keelson", "check").output), [95001, 95001]);
    const client = await new Client(join(folder, "node_modules/.bin/keelson"), folder).start();
    try {
      assert.deepEqual(
        (await client.problems("src/report.ts")).map((problem) => problem.split(" ")[0]),
        ["stale-types"],
      );
      assert.ok(
        (await client.at("src/report.ts", "WHERE ▮signed").ask("completion")).some(({ label }) => label === "skills"),
      );
      assert.match(client.show((await client.ask("definition"))[0]), /^src\/crew\.ts +«signedOn»/);
    } finally {
      await client.stop();
    }
  });

  for (const [index, [typescript, patch]] of VERSIONS.entries()) {
    const type = index === 0 ? "module" : "commonjs";
    it(`runs in a monorepo of two ${type} packages, and against the packed one, with TypeScript ${typescript}`, () => {
      const folder = temporaryFolder();
      const compilerOptions = {
        strict: true,
        target: "es2022",
        module: "nodenext",
        types: ["node"],
        skipLibCheck: true,
        composite: true,
        plugins: [PLUGIN],
      };
      const config = (references) => ({
        extends: "../../base.json",
        compilerOptions: { rootDir: "src", outDir: "dist" },
        include: ["src"],
        references,
      });
      writeFiles(folder, {
        "package.json": { workspaces: ["packages/*"] },
        "base.json": { compilerOptions },
        "tsconfig.json": { files: [], references: [{ path: "packages/app" }] },
        "packages/db/package.json": {
          name: "harbour-db",
          version: "1.0.0",
          type,
          exports: "./dist/schema.js",
          files: ["dist"],
        },
        "packages/db/tsconfig.json": config([]),
        "packages/app/package.json": { name: "harbour-app", type },
        "packages/app/tsconfig.json": config([{ path: "../db" }]),
        ...inFolder("packages/db/src", DATABASE),
        ...inFolder("packages/app/src", application("harbour-db")),
      });
      installWithDriver(folder, tarball(), `typescript@${typescript}`, `ts-patch@${patch}`, "@types/node@24");
      succeed(folder, "npx", "keelson", "generate");
      succeed(folder, "npx", "keelson", "check");
      succeed(folder, "npx", "tspc", "--build");
      const output = () => readFileSync(join(folder, "packages/app/dist/report.js"), "utf8");
      const referred = output();
      assert.match(referred, /\.compiled\(/);
      assert.equal(rowsOf(folder, "node", "packages/app/dist/main.js"), ROWS);

      succeed(folder, "npm", "pack", "--workspace", "packages/db");
      for (const path of [
        "packages/db",
        "packages/app/dist",
        "packages/app/tsconfig.tsbuildinfo",
        "node_modules/harbour-db",
        "package-lock.json",
      ])
        rmSync(join(folder, path), { recursive: true, force: true });
      writeFiles(folder, { "packages/app/tsconfig.json": config([]) });
      installWithDriver(folder, "./harbour-db-1.0.0.tgz");
      succeed(folder, "npx", "tspc", "--project", "packages/app");
      assert.equal(output(), referred);
      assert.equal(rowsOf(folder, "node", "packages/app/dist/main.js"), ROWS);
      succeed(folder, "npx", "keelson", "annotate", "--project", "packages/app");
      succeed(folder, "npx", "tsc", "--project", "packages/app");
    });
  }
});
