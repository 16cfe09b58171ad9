import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { openProject } from "../../dist/project/project.js";
import { atMost, MAIN, median, print, run } from "./measure.js";

/**
 * Times a site of 38,000 small files, in all its locales.
 * @type {(corpus: import("../evaluate/corpus.js").Corpus, astroSeconds: number) => Promise<void>}
 */
export async function benchTldr({ bundles, folder }, astroSeconds) {
  execFileSync(join(bundles, "sites/unpack"), [folder, "tldr"], { stdio: ["ignore", "ignore", "inherit"] });
  const cwd = join(folder, "tldr");
  const cold = run([MAIN, "status"], { cwd, memory: true });
  const limits = [atMost(cold.seconds / astroSeconds, 4, "times astro"), atMost(cold.megabytes, 800, "MB")];
  print("status of tldr, first run", cold, limits.join(", "));
  const warm = median(3, [MAIN, "status"], { cwd, memory: true });
  print("status of tldr, warm", warm, atMost(warm.seconds / cold.seconds, 0.1, "of the first"));
  const detection = await timed(() => openProject({ cwd, cache: false }));
  print("its detection", detection, atMost(detection.seconds / cold.seconds, 0.1, "of the first"));

  const dashboard = join(folder, "dashboard.html");
  writeFileSync(dashboard, run([MAIN, "status", "--format", "html"], { cwd }).stdout);
  await useDashboard(dashboard);
}

/** @param {string} file */
async function useDashboard(file) {
  const executablePath = process.env.CHROMIUM_PATH ?? "/usr/bin/chromium";
  const browser = await chromium.launch({ executablePath, args: ["--host-resolver-rules=MAP * ~NOTFOUND"] });
  try {
    const page = await browser.newPage();
    const firstCell = page.locator("#rows a").first();
    const steps = {
      opens: () => page.goto(pathToFileURL(file).href).then(() => firstCell.waitFor()),
      "shows one locale": async () => {
        await page.selectOption("#locale", "ko");
        await page.locator("#columns th").nth(2).waitFor({ state: "detached" });
      },
      searches: async () => {
        const before = await page.textContent("#count");
        await page.fill("#q", "git-");
        await page.locator("#count", { hasNotText: before ?? "" }).waitFor();
      },
      "shows a page": () => firstCell.click().then(() => page.locator("#detail").waitFor()),
    };
    for (const [name, step] of Object.entries(steps)) print(`its dashboard ${name}`, await timed(step));
  } finally {
    await browser.close();
  }
}

/** @param {() => Promise<unknown>} action */
async function timed(action) {
  const start = performance.now();
  await action();
  return { seconds: (performance.now() - start) / 1000 };
}
