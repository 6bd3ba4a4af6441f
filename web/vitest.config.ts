import { defineConfig } from "vitest/config";

const source = (path: string) => `${import.meta.dirname}/${path}`;

export default defineConfig({
  resolve: { alias: { "@tenure/sdk": source("sdk/src/index.ts"), "~": source("console/src") } },
  test: { include: ["sdk/test/*.test.ts", "console/src/**/*.test.ts"] },
});
