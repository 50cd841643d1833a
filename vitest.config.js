import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

// Tests import any package by name and get its source, so a theory's tests can use the kit that depends on it.
export default defineConfig({
  resolve: {
    alias: [
      { find: /^@eunify\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@eunify\/([\w-]+)\/([\w-]+)$/, replacement: `${packages}/$1/src/$2/index.ts` },
      { find: /^eunify\/(data|report)$/, replacement: `${packages}/eunify/src/$1/index.ts` },
      { find: /^eunify$/, replacement: `${packages}/eunify/src/index.ts` },
    ],
  },
  // Vitest would leave one core idle, which on two is half of them.
  test: {
    maxWorkers: "100%",
    include: ["{packages,tools}/*/test/**/*.test.{ts,js}"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
