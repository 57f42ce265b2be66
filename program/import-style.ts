/** How a project ends the path of a TypeScript file that it imports. */
export type ImportEnding = ".ts" | ".js" | "";

/** The compiler options that decide it where the project has no import yet. */
export interface ImportOptions {
  readonly allowImportingTsExtensions?: boolean | undefined;
  readonly rewriteRelativeImportExtensions?: boolean | undefined;
  /** Whether `moduleResolution` is "bundler". */
  readonly isBundled: boolean;
}

const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*["'](\.\.?\/[^"'\n]*)["']/g;
/** What Keelson has written says nothing of the project's style. */
const GENERATED = /^\/\/.*Written by "?keelson|^import snapshot from /m;
/** A name may have dots, as in "./app.module". */
const ASSET =
  /\.(css|s[ac]ss|less|svg|png|jpe?g|gif|webp|avif|ico|json|wasm|html|md|mdx|svelte|vue|astro|[cm][jt]s)$|\?|\/\$types/;

/** The ending that most imports in some source files have. */
export function importEndingOf(sources: readonly string[], options: ImportOptions): ImportEnding {
  const allowsTs = options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions;
  const usual = allowsTs ? ".ts" : options.isBundled ? "" : ".js";
  const counts = { [usual]: 0.5 } as Partial<Record<ImportEnding, number>>;
  for (const text of sources.filter((own) => !GENERATED.test(own)))
    for (const [, path] of text.matchAll(RELATIVE_IMPORT)) {
      const ending = /\.tsx?$/.test(path!) ? ".ts" : /\.jsx?$/.test(path!) ? ".js" : "";
      if (!ASSET.test(path!)) counts[ending] = (counts[ending] ?? 0) + 1;
    }
  return Object.entries(counts).sort(([, a], [, b]) => b - a)[0]![0] as ImportEnding;
}

/** How one file imports another. */
export function relativeSpecifier(importer: string, target: string, ending: ImportEnding = ".js"): string {
  const from = importer.split("/").slice(0, -1);
  // Only .ts and .tsx may be left out.
  const end = (own: string, kind: string): string => (ending === ".ts" ? own : kind ? `.${kind}js` : ending);
  const to = target.replace(/\.([cm]?)tsx?$/, end).split("/");
  while (from.length > 0 && from[0] === to[0]) [from, to].forEach((parts) => parts.shift());
  return [...(from.length > 0 ? from.map(() => "..") : ["."]), ...to].join("/");
}
