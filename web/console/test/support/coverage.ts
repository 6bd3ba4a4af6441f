import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { CoverageReport } from "monocart-coverage-reports";

const LEAST_PERCENT = 80;
const wanted = Boolean(process.env.COVERAGE);

const report = () =>
  new CoverageReport({
    outputDir: "../target/web-coverage",
    reports: ["v8", "console-summary"],
    sourceFilter: (path) => /^(console|sdk)\/src\/.*\.tsx?$/.test(path),
    sourcePath: (path) =>
      path.replace(/^.*?\bsdk\/src\//, "sdk/src/").replace(/^(.*?\/)?console\/src\/|^src\//, "console/src/"),
    all: {
      dir: ["console/src", "sdk/src"],
      filter: (path) => /(?<!\.test)\.tsx?$/.test(path) && !/generated/.test(path),
    },
  });

/** With COVERAGE set, the run fails unless over 80% of the lines of console and SDK ran in the browser. */
export default function measureCoverage() {
  report().cleanCache();
  return async () => {
    const percent = wanted ? Number((await report().generate())?.summary.lines.pct) : undefined;
    if (percent !== undefined && !(percent > LEAST_PERCENT)) {
      throw new Error(`Only ${percent}% of the lines ran`);
    }
  };
}

/** Counts the lines that run in this page, until the returned function is called. */
export async function recordCoverage(page: Page): Promise<() => Promise<void>> {
  if (!wanted) {
    return async () => undefined;
  }
  const begin = () => page.coverage.startJSCoverage({ resetOnNavigation: false });
  const save = async () => {
    const scripts = (await page.coverage.stopJSCoverage()).flatMap((script) => withSourceMap(script));
    if (scripts.length > 0) {
      await report().add(scripts);
    }
  };
  // V8 forgets the counts of a document that has been left.
  for (const name of ["goto", "reload"] as const) {
    const navigate: (...parameters: never[]) => ReturnType<Page["reload"]> = page[name].bind(page);
    page[name] = async (...parameters: unknown[]) => {
      await save();
      await begin();
      return navigate(...(parameters as never[]));
    };
  }
  await begin();
  return save;
}

function withSourceMap<Script extends { url: string }>(script: Script): (Script & { sourceMap: unknown })[] {
  const name = /\/assets\/([^/]+\.js)$/.exec(script.url)?.[1];
  try {
    return [{ ...script, sourceMap: JSON.parse(readFileSync(`console/dist/assets/${name}.map`, "utf8")) }];
  } catch {
    // The bundler's own runtime has no map, and neither has a script of another site.
    return [];
  }
}
