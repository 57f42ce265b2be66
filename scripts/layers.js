// The lint rule that holds the layers inside analyzer/ and runtime/, and keeps each database in its own folders.
import { dirname, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/** Code may import only from its own layer and earlier ones, so no two layers depend on each other. */
const LAYERS = {
  analyzer:
    "dialect-names diagnostics suggest value-type syntax guard functions catalog resolve types lints query schema statement plan dialect dialects template on-demand inspect index public",
  runtime:
    "errors limits names dialect-names client values expressions tables dialects statements rows builder schema describe driver database migrations connections open generated index node drivers testing conformance",
};

/** What may import from a database's folder, besides that folder's own kin. */
const KNOWS_DIALECTS = [
  // The registries.
  /^(analyzer|runtime|cli)\/dialects\/\w+\.ts$/,
  /^analyzer\/on-demand\.ts$/,
  /^runtime\/drivers\//,
  // The reader of the formats that hold a table as SQLite's statement.
  /^runtime\/migrations\/stored-sql\.ts$/,
];

/** A contract and the layers that it serves name each other's types. Only types may come from these before their turn. */
const CONTRACTS = [
  /^analyzer\/(dialect|types\/index)\.js$/,
  /^runtime\/(dialects\/index|driver|migrations\/options|statements\/runnable)\.js$/,
  /^runtime\/builder\/(printers|print\/expressions|print\/scope)\.js$/,
];

const DIALECT = /^\w+\/dialects\/\w+\//;

function layerOf(path) {
  const [folder, name] = path.replace(/\.[jt]s$/, "").split("/");
  // A dialect's printing is below the builder. What it takes to reach its database is above.
  const reaches = /^runtime\/dialects\/\w+\/(connection\/|client\/|migrations\/|connector\.|driver\.)/.test(path);
  // The builder prints the default dialect. Another one overrides its printers.
  const overrides = /^runtime\/dialects\/(all\.|(?!sqlite\/)\w+\/)/.test(path);
  return [folder, LAYERS[folder]?.split(" ").indexOf(reaches ? "connections" : overrides ? "builder" : name)];
}

export const layers = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const fromRoot = (path) => relative(root, path).replaceAll("\\", "/");
    const file = fromRoot(context.filename);
    const [folder, own] = layerOf(file);
    const knows = DIALECT.test(file) || KNOWS_DIALECTS.some((pattern) => pattern.test(file));
    const check = (node) => {
      const specifier = node.source?.value;
      if (typeof specifier !== "string" || !specifier.startsWith(".")) return;
      const target = fromRoot(resolve(dirname(context.filename), specifier));
      const report = (message) => context.report({ node, message });
      if (DIALECT.test(target) && !knows) return report(`Reach ${target} through its dialect's contract.`);
      if (own === -1) return report("Give this file's folder a place among the layers in scripts/layers.js.");
      const [targetFolder, other] = layerOf(target);
      const isType = node.importKind === "type" || node.exportKind === "type";
      const isExempt = isType ? CONTRACTS.some((pattern) => pattern.test(target)) : node.type === "ImportExpression";
      const readsOldFormat = knows && file.startsWith("runtime/migrations/") && DIALECT.test(target);
      if (!isExempt && targetFolder === folder && other > own && !readsOldFormat)
        report(`${target} is in a later layer.`);
    };
    return {
      ImportDeclaration: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
      ImportExpression: check,
    };
  },
};
