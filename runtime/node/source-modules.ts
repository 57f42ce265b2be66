import { existsSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { JitiOptions } from "jiti";

/** An import of JavaScript, as jiti prints it. */
const IMPORT = /\b(jitiImport|require)\((["'])([^"'\n]+\.[cm]?jsx?)\2\)/g;

/** The TypeScript that a JavaScript file is built from, if it lies beside it. */
export function sourceOf(path: string): string | undefined {
  return [path.replace(/js(x?)$/, "ts$1"), path.replace(/js$/, "tsx")].find((own) => own !== path && existsSync(own));
}

/** Runs a TypeScript module. As for the compiler, `x.js` means `x.ts`, even beside what an earlier build has left. */
export async function importSource(path: string, options: JitiOptions = {}): Promise<Record<string, unknown>> {
  const { createJiti } = await import("jiti");
  const extensions = [".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", ".cjs", ".json"];
  const settings = { fsCache: false, extensions, ...options };
  const plain = createJiti(path, settings);
  const transform: JitiOptions["transform"] = (given) => ({
    code: plain.transform(given).replace(IMPORT, (call, name: string, _, specifier: string) => {
      const url = plain.esmResolve(specifier, { parentURL: pathToFileURL(given.filename ?? path), try: true });
      const source = url?.startsWith("file:") && !url.includes("/node_modules/") && sourceOf(fileURLToPath(url));
      return source ? `${name}(${JSON.stringify(source)})` : call;
    }),
  });
  return createJiti(path, { ...settings, transform }).import(path);
}
