import { defineConfig } from "vitest/config";

// These checks install from the registry and build whole clones, so they are kept apart from the tests.
export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ["checks/*.check.js"],
    globalSetup: "checks/pack.js",
    // The registry is outside our control.
    retry: process.env.CI ? 1 : 0,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
