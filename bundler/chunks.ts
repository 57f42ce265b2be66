import { basename } from "node:path";

const RUNTIME = /[\\/]dist[\\/]esm[\\/]runtime[\\/]/;

/**
 * The runtime's modules that have a lazy twin. With the twins, the code that runs statements is a chunk that `open` loads.
 * They are not the default, because without this plugin nothing would keep an older Rollup from the deadlock below.
 */
export const EAGER = /[\\/]dist[\\/]esm[\\/]runtime[\\/](?:[\w-]+[\\/])+(opening|connect|prepare)\.eager\.js$/;

export const lazyTwinOf = (id: string): string => `export * from "./${basename(id).replace(".eager.", ".lazy.")}";`;

/** A plugin that resolves imports itself hides the package's "sideEffects", and the main chunk would keep unused code. */
export function moduleParsed(module: { readonly id: string; moduleSideEffects: unknown }): void {
  if (RUNTIME.test(module.id)) module.moduleSideEffects = false;
}

interface Output {
  manualChunks?: unknown;
  inlineDynamicImports?: boolean;
  preserveModules?: boolean;
}

interface Context {
  readonly meta: { readonly rollupVersion: string; readonly rolldownVersion?: string };
}

/**
 * Before 4.64, Rollup leaves what a lazy chunk shares with the entry in the entry's own chunk. An entry that awaits `open`
 * at its top level then waits for itself. A chunk for the whole runtime prevents that.
 */
export function outputOptions<Options extends Output>(this: Context, options: Options): Options | null {
  const { rollupVersion, rolldownVersion } = this.meta;
  const [major, minor] = rollupVersion.split(".").map(Number) as [number, number];
  const { manualChunks, inlineDynamicImports, preserveModules } = options;
  if (rolldownVersion || major * 1000 + minor >= 4064 || inlineDynamicImports || preserveModules) return null;
  if (typeof manualChunks === "object") return { ...options, manualChunks: { keelson: ["keelson"], ...manualChunks } };
  const own = manualChunks as ((...args: unknown[]) => unknown) | undefined;
  const chunkOf = (id: string, ...more: unknown[]): unknown =>
    own?.(id, ...more) ?? (RUNTIME.test(id) ? "keelson" : undefined);
  return { ...options, manualChunks: chunkOf };
}
