import { sql, types } from "./rules.js";

/** The least that ESLint accepts as a rule, so that its types need not be installed. */
interface LintRule {
  create(context: unknown): Record<string, () => void>;
}

interface Plugin {
  readonly meta: { readonly name: string };
  readonly rules: { readonly sql: LintRule; readonly types: LintRule };
}

interface Configs {
  /** Turns on both rules. */
  readonly recommended: {
    readonly name: string;
    readonly plugins: { readonly keelson: Plugin };
    readonly rules: { readonly "keelson/sql": "error"; readonly "keelson/types": "error" };
  };
}

const plugin = { meta: { name: "keelson" }, rules: { sql, types } } as unknown as Plugin;

/**
 * The plugin for ESLint's flat config. `keelson/sql` reports errors in SQL, and `keelson/types` fixes written types.
 *
 * @example
 * export default [keelson.configs.recommended];
 */
export const keelson: Plugin & { readonly configs: Configs } = Object.assign(plugin, {
  configs: {
    recommended: {
      name: "keelson/recommended",
      plugins: { keelson: plugin },
      rules: { "keelson/sql": "error", "keelson/types": "error" },
    } as const,
  },
});
