import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "console/test",
  globalSetup: "./console/test/support/coverage.ts",
  timeout: 180_000,
  expect: { timeout: 30_000 },
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  use: {
    baseURL: process.env.CONSOLE_URL ?? `${process.env.API_URL}/console/`,
    viewport: { width: 1360, height: 860 },
    locale: "en-US",
    timezoneId: "Europe/Berlin",
    actionTimeout: 30_000,
    contextOptions: { reducedMotion: "reduce" },
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
      args: ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.*"],
    },
  },
  projects: [
    { name: "journeys", testMatch: "*.spec.ts" },
    { name: "screenshots", testMatch: "screenshots.ts" },
  ],
});
