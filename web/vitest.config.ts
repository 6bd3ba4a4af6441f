import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: { include: ["sdk/test/*.test.{ts,tsx}", "console/src/**/*.test.{ts,tsx}"] },
});
