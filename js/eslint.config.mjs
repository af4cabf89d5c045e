// Covers more than js/, so ESLint runs at the root of the clone; see "lint" in package.json.
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

export default defineConfig(
  { ignores: ["js/dist"] },
  js.configs.recommended,
  { rules: { curly: "error", eqeqeq: "error", "prefer-const": "error" } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  { files: ["web/test/*.mjs", "js/test/browser.test.mjs"], languageOptions: { globals: globals.browser } },
  {
    files: ["{js,web}/{src,types}/*.{ts,cts}"],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: ["./tsconfig.json", "../web/tsconfig.json"], tsconfigRootDir: import.meta.dirname } },
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
);
