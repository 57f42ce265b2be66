// Builds dist/. Node loads the CommonJS copy however it is imported, so a program never holds two copies of the
// runtime. Bundlers take the ES copy through the "module" condition.
import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";

const root = fileURLToPath(new URL("..", import.meta.url));

function emit(folder, type, config) {
  const compiler = join(root, "node_modules/typescript-7/bin/tsc");
  const { status } = spawnSync(process.execPath, [compiler, "-p", join(root, "scripts", config)], { stdio: "inherit" });
  if (status !== 0) process.exit(1);
  const browser = { "./runtime/migrations/history-files.js": "./runtime/migrations/history-files.browser.js" };
  writeFileSync(
    join(root, "dist", folder, "package.json"),
    `${JSON.stringify({ type, sideEffects: false, browser })}\n`,
  );
}

rmSync(join(root, "dist"), { recursive: true, force: true });
emit("cjs", "commonjs", "tsconfig.cjs.json");
emit("esm", "module", "tsconfig.esm.json");

// One file of types for each entry, with only what is public: a user's compiler opens every file again after each edit.
const { bin, exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const entries = Object.values(exports).flatMap(({ types }) => (types?.endsWith(".d.ts") ? join(root, types) : []));
const main = join(root, exports["."].types).replace(/\.d\.ts$/, ".js");

/** What an entry imports from the main one stays an import: a copy of a type that holds a unique symbol is another type. */
async function bundleTypes(input) {
  const id = `./${relative(dirname(input), main).replaceAll("\\", "/")}`.replace("./../", "../");
  const shared = {
    name: "shared",
    resolveId: (source, importer) =>
      importer && resolve(dirname(importer), source) === main ? { id, external: true } : null,
  };
  const bundle = await rollup({ input, plugins: [shared, dts()], makeAbsoluteExternalsRelative: false });
  return (await bundle.generate({})).output[0].code;
}

const bundles = await Promise.all(entries.map(bundleTypes));
for (const name of readdirSync(join(root, "dist/cjs"), { recursive: true }))
  if (name.endsWith(".d.ts") && !name.startsWith("plugin")) rmSync(join(root, "dist/cjs", name));
entries.forEach((entry, index) => writeFileSync(entry, bundles[index]));
chmodSync(join(root, bin.keelson), 0o755);
