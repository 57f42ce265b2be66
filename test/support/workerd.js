import * as esbuild from "esbuild";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { ROOT } from "./folders.js";

/** Bundles a Worker's source, with nothing of Node's, and runs it in workerd. `options` are Miniflare's. */
export async function startWorker(contents, options, resolveDir = ROOT) {
  const { outputFiles } = await esbuild.build({
    stdin: { contents, resolveDir, loader: "ts" },
    ...{
      bundle: true,
      format: "esm",
      write: false,
      conditions: ["module", "workerd"],
      external: ["cloudflare:workers"],
    },
  });
  // From a later date on, a Worker has Node's modules whether it asks for them or not.
  const worker = { modules: true, script: outputFiles[0].text, compatibilityDate: "2025-01-01", cf: false };
  return new Miniflare(convertV4MiniflareOptions({ ...worker, ...options }));
}
