// The lint rule that holds the table in docs/architecture.md.
import { dirname, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/** What each folder may import, besides itself. `types` may be imported only as types, and `lazily` also by import(). */
const TABLE = {
  analyzer: {},
  "runtime/drivers": {
    code: ["runtime/", "node:", "better-sqlite3", "pg", "@sqlite.org/sqlite-wasm"],
    types: ["analyzer/index.js"],
  },
  "runtime/node": { code: ["runtime/", "node:"], lazily: ["jiti"] },
  runtime: { types: ["analyzer/index.js", "node:fs"], lazily: ["analyzer/on-demand.js"] },
  program: {
    code: [
      "analyzer/index.js",
      "runtime/tables/index.js",
      "runtime/expressions/index.js",
      "runtime/builder/index.js",
      "runtime/dialects/all.js",
      "runtime/migrations/",
    ],
    types: ["typescript", "typescript-7/"],
  },
  "sql-files": { code: ["analyzer/", "program/index.js", "runtime/tables/index.js"], types: ["typescript"] },
  transformer: { code: ["program/index.js"], types: ["typescript"] },
  "language-service": { code: ["program/index.js", "sql-files/index.js", "analyzer/"], types: ["typescript"] },
  plugin: {
    code: ["program/index.js", "sql-files/index.js", "transformer/index.js", "language-service/index.js"],
    lazily: ["cli/generate/stale.js"],
    types: ["typescript"],
  },
  cli: {
    code: [
      ...[
        "analyzer/",
        "runtime/",
        "program/index.js",
        "sql-files/index.js",
        "transformer/",
        "language-service/index.js",
      ],
      ...["node:", "commander", "magic-string", "picocolors", "tinyglobby", "@jridgewell/trace-mapping"],
      ...["jsonc-parser", "vscode-languageserver/node", "vscode-languageserver-textdocument"],
    ],
    types: ["typescript", "typescript-7/"],
  },
  bundler: {
    code: [
      ...["cli/projects/index.js", "cli/generate/stale.js", "program/index.js", "sql-files/index.js"],
      ...["transformer/index.js", "node:", "unplugin"],
    ],
    types: ["typescript", "magic-string"],
  },
  "eslint-plugin": { code: ["cli/projects/index.js", "program/index.js"], types: ["typescript", "eslint"] },
  "vscode-extension": {
    code: ["vscode", "vscode-languageclient/node", "node:", "@dagrejs/dagre", "@sqlite.org/sqlite-wasm"],
    types: ["typescript", "typescript-7/vscode"],
  },
  "example-project": { code: ["keelson", "keelson/better-sqlite3", "keelson/pg", "node:"] },
};

const fromRoot = (path) => relative(root, path).replaceAll("\\", "/");
const covers = (entry, target) => (/[/:]$/.test(entry) ? target.startsWith(entry) : target === entry);

export const importTable = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const folder = Object.keys(TABLE).find((name) => fromRoot(context.filename).startsWith(`${name}/`));
    if (!folder) return {};
    const { code = [], types = [], lazily = [] } = TABLE[folder];
    const check = (node) => {
      const specifier = node.source?.value;
      if (typeof specifier !== "string") return;
      const target = specifier.startsWith(".") ? fromRoot(resolve(dirname(context.filename), specifier)) : specifier;
      const typeOnly = node.importKind === "type" || node.exportKind === "type";
      const allowed = [
        `${folder}/`,
        ...code,
        ...(typeOnly ? types : []),
        ...(typeOnly || node.type === "ImportExpression" ? lazily : []),
      ];
      if (!allowed.some((entry) => covers(entry, target)))
        context.report({ node, message: `${folder}/ may not import ${target} in this way.` });
    };
    return {
      ImportDeclaration: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
      ImportExpression: check,
    };
  },
};
