import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { importTable } from "./scripts/import-table.js";
import { layers } from "./scripts/layers.js";

export default defineConfig(
  { ignores: ["**/dist", "bench/out", "test/fixtures"] },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.mocha } } },
  {
    files: ["**/*.{ts,cts}"],
    extends: [typescript.configs.recommended],
    plugins: { keelson: { rules: { "import-table": importTable, layers } } },
    rules: {
      "keelson/import-table": "error",
      "keelson/layers": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_$" }],
      "@typescript-eslint/no-require-imports": ["error", { allowAsImport: true }],
    },
  },
  {
    // Rows have their types only under the plugin, so code that uses Keelson is linted without type information.
    files: [
      "{analyzer,runtime,program,sql-files,transformer,language-service,plugin,cli,bundler,eslint-plugin,vscode-extension}/**/*.{ts,cts}",
    ],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      // The compiler's programs and services are objects of closures, not classes.
      "@typescript-eslint/unbound-method": "off",
    },
  },
);
