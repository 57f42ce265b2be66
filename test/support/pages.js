import assert from "node:assert/strict";
import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { KEELSON } from "./commands.js";
import { ROOT } from "./folders.js";
import { examplesOf, squeezed, WALKTHROUGHS } from "./markdown.js";
import { Project } from "./project.js";

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** The pages whose examples are one program. */
export const PROGRAMS = PAGES.filter(
  (name) => examplesOf(name).files["main.ts"] && !WALKTHROUGHS.flat().includes(name),
);

/** What the README tells a reader on Node 20 to do. */
const forThisNode = (text) =>
  process.getBuiltinModule?.("node:sqlite")
    ? text
    : text.replaceAll("nodeSqlite", "sqlite").replace("node-sqlite", "better-sqlite3");

/** Builds and runs a page's examples, with `env` as the program's environment. */
export function followPage(page, env) {
  const { files, prints, errors } = examplesOf(page);
  // A page that declares no schema of its own goes on from the README's.
  const sources = Object.entries({ ...examplesOf("README.md").files, ...files }).filter(([name]) =>
    /\.(ts|sql)$/.test(name),
  );
  const project = new Project(Object.fromEntries(sources.map(([name, text]) => [name, forThisNode(text)])), {
    lib: ["es2023", "esnext.disposable"],
  });
  for (const name of ["@libsql", "@electric-sql", "postgres"])
    symlinkSync(join(ROOT, "node_modules", name), project.path(`node_modules/${name}`), "junction");
  project.write({
    "url.d.ts":
      "declare class URL { constructor(url: string, base: string); href: string } interface ImportMeta { url: string }",
  });
  if (env)
    project.write({
      "process.d.ts": "declare const process: { env: Record<string, string | undefined> };",
      "env.cjs": `Object.assign(process.env, ${JSON.stringify(env)});`,
    });
  if (sources.some(([name]) => name.endsWith(".sql"))) assert.equal(project.node(KEELSON, "generate").status, 0);
  const reported = project.tspc().output.split("\n").filter(Boolean);
  assert.deepEqual(
    reported.map((line) => line.replace(/^.*? TS\d+: /, "")),
    errors,
  );
  const { status, output } = project.node(...(env ? ["--require", "./env.cjs"] : []), "out/main.js");
  assert.deepEqual([squeezed(output), status], [squeezed(prints.join(" ")), 0]);
}
