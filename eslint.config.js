import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { boundaries } from "./tools/config/boundaries.js";

export default defineConfig(
  { ignores: ["**/dist/", "**/.turbo/"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  { files: ["**/test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  {
    files: ["{packages,tools}/*/src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ["packages/*/src/**/*.ts"],
    plugins: { eunify: { rules: { boundaries } } },
    rules: {
      "eunify/boundaries": "error",
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "CallExpression[callee.property.name=/^(push|unshift|splice|min|max|from(CharCode|CodePoint))$/] > SpreadElement",
          message: "Use a loop: spreading some 100,000 arguments overflows the stack.",
        },
      ],
    },
  },
);
