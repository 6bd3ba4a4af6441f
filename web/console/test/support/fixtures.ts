import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Page } from "@playwright/test";
import { recordCoverage } from "./coverage";
import { newAddress, PASSWORD, type Person } from "./stack";

export { expect };

interface Fixtures {
  /** Lets the browser log these HTTP statuses in this test. Any other error in its log fails the test. */
  expectRefusals(...statuses: number[]): void;
  /** Opens a page as this person, who has one tenant, without going through the form. */
  openAs(person: Person, path: string): Promise<void>;
}

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
  extraHTTPHeaders: ({}, use) => use({ "X-Forwarded-For": newAddress() }),

  page: async ({ page }, use) => {
    const finish = await recordCoverage(page);
    await use(page);
    await finish();
  },

  expectRefusals: [
    async ({ context }, use) => {
      const logged: string[] = [];
      const expected: number[] = [];
      context.on("weberror", (error) => logged.push(error.error().message));
      context.on("console", (message) => {
        if (message.type() === "error") {
          logged.push(`${message.text()} at ${message.location().url}`);
        }
      });
      await use((...statuses) => expected.push(...statuses));
      const unexpected = logged.filter((line) => !expected.some((status) => line.includes(`status of ${status}`)));
      expect(unexpected, "errors and policy violations in the browser's log").toEqual([]);
    },
    { auto: true },
  ],

  openAs: ({ page }, use) =>
    use(async ({ email, tenant, userId }, path) => {
      await page.goto("no/such/page");
      await expect(page.getByRole("heading", { name: "There is no such page" })).toBeVisible();
      const status = await page.evaluate(
        async ({ body, holder }) => {
          localStorage.setItem("tenure.session", holder);
          return (await fetch("../api/v1/auth/login", { method: "POST", body })).status;
        },
        { body: JSON.stringify({ email, password: PASSWORD }), holder: `${tenant}/${userId}` },
      );
      expect(status).toBe(200);
      await page.goto(path);
    }),
});

const WIDE = { width: 1360, height: 860 };
const NARROW = { width: 390, height: 800 };

/**
 * Checks what is on the screen, light and wide and then dark and narrow: axe finds nothing serious, and nothing scrolls
 * sideways. If SCREENSHOTS names a folder, it also saves the screen there in all four combinations.
 */
export async function inspect(page: Page, name: string): Promise<void> {
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  const folder = process.env.SCREENSHOTS;
  const looks = [
    { colorScheme: "dark", size: NARROW, checked: true },
    { colorScheme: "light", size: NARROW, checked: false },
    { colorScheme: "dark", size: WIDE, checked: false },
    { colorScheme: "light", size: WIDE, checked: true },
  ] as const;
  for (const { colorScheme, size, checked } of looks.filter((look) => folder || look.checked)) {
    const look = `${name}.${size === WIDE ? "wide" : "narrow"}.${colorScheme}`;
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(size);
    await expect(page.locator("html")).toHaveAttribute("data-mantine-color-scheme", colorScheme);
    // A colour that is still fading would fail the check of contrast.
    await page.waitForFunction(() => !document.getAnimations().some((moving) => moving instanceof CSSTransition));
    if (folder) {
      await page.screenshot({ path: `${folder}/${look}.png`, fullPage: true, animations: "disabled" });
    }
    if (checked) {
      await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth), look).toBe(size.width);
      expect.soft(await seriousViolations(page), look).toEqual([]);
    }
  }
}

async function seriousViolations(page: Page): Promise<string[]> {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)}: ${node.failureSummary}`));
}
