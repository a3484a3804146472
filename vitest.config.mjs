import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "install" ? "test/install/*.check.ts" : "test/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    // The default leaves a core idle, which on two cores runs one file at a time.
    maxWorkers: "100%",
    // Loading and compiling the source afresh for each file took a quarter of the time. A test puts back what it mocks.
    isolate: false,
    restoreMocks: true,
    execArgv: ["--max-semi-space-size=64"],
    // Packing builds dist/ again.
    fileParallelism: mode !== "install",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
