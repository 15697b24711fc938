export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  extensionsToTreatAsEsm: [".ts"],
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2023" } }] },
  testEnvironment: "<rootDir>/test/support/environment.js",
  setupFilesAfterEnv: ["<rootDir>/test/support/cleanup.ts"],
  // This only ends a test that hangs. A busy machine must come nowhere near it.
  testTimeout: 90_000,
  // Most tests wait on child processes, so three workers pay off even on a small machine.
  maxWorkers: 3,
};
