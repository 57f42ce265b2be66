import type * as Analyzer from "../../analyzer/on-demand.js";
import type { DialectName } from "../../analyzer/index.js";
import { KeelsonError } from "../errors.js";

let analyzer: typeof Analyzer | undefined;
/** The dialects of the program's schemas, and how many of them the analyzer has the rules of. */
const wanted = new Set<DialectName>();
let loaded = -1;

export function expectDialects(names: readonly DialectName[]): void {
  for (const name of names) wanted.add(name);
}

export const analyzerIsLoaded = (): boolean => loaded === wanted.size;

/** The only way in which statements reach the analyzer, so that a transformed program never loads it. */
export async function loadAnalyzer(): Promise<void> {
  try {
    const module = await import("../../analyzer/on-demand.js");
    while (!analyzerIsLoaded()) {
      const names = [...wanted];
      await module.loadDialects(names);
      [analyzer, loaded] = [module, Math.max(loaded, names.length)];
    }
  } catch (cause) {
    throw new KeelsonError(
      "invalid-sql",
      "This code was not transformed, and the analyzer that stands in could not be loaded.",
      { cause },
    );
  }
}

/** The analyzer, once `loadAnalyzer` has finished. */
export function loadedAnalyzer(): typeof Analyzer {
  if (analyzer) return analyzer;
  throw new KeelsonError(
    "invalid-schema",
    "A template cannot be used here. In a view, write the whole SELECT as ddl`…`.",
  );
}
