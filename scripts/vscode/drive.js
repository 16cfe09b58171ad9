// Uses the built extension as a translator would, on a clone of the sample.
// Usage: node scripts/vscode/drive.js [folder for screenshots]
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { openBrowser, startCodeServer } from "./code-server.js";

const CHECKOUT = resolve(import.meta.dirname, "../..");
const [shots] = process.argv.slice(2);
const home = realpathSync(mkdtempSync(join(tmpdir(), "transdrift-vscode-")));
process.on("exit", () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
const site = join(home, "handbook");
execFileSync("git", ["clone", "--quiet", CHECKOUT, site]);
execFileSync("git", ["checkout", "--quiet", "-B", "main"], { cwd: site });
execFileSync("git", ["sparse-checkout", "set", "--no-cone", "/locales", "/.transdrift", "/transdrift.config.json"], {
  cwd: site,
});

const address = await startCodeServer(home, join(CHECKOUT, "editors/vscode/transdrift.vsix"));
const page = await openBrowser();
const statusBar = page.locator(".statusbar");
const groups = page.locator(".editor-group-container");
const [left, right] = [groups.nth(0), groups.nth(1)];

await step("locale", "In Restricted Mode, a chosen locale shows in the status bar and the side view", async () => {
  await page.goto(`${address}/?folder=${site}`);
  await statusBar.getByText("Restricted Mode").waitFor();
  await page.getByRole("button", { name: "Translate Next Section" }).click();
  await page.getByRole("button", { name: "Choose Locale" }).last().click();
  await page.locator(".quick-input-list").getByText("pt-BR").click();
  await statusBar.getByText(/pt-BR \d+%/).waitFor();
  await nextItem("pt-BR/narrowing.md").click();
  await left.locator(".squiggly-error").waitFor();
});

await step("trust", "Granting trust restarts the server", async () => {
  const before = serverIds();
  assert.equal(before.length, 1);
  await statusBar.getByText("Restricted Mode").click();
  await page.getByRole("button", { name: "Trust", exact: true }).click();
  await until("one new server", () => serverIds().length === 1 && serverIds()[0] !== before[0]);
  await page.getByRole("button", { name: "Close Modal Editor" }).click();
  await nextItem("pt-BR/narrowing.md").click();
  await left.locator(".squiggly-error").waitFor();
});

await step("mend", "A mend clears its diagnostic, and undo brings it back", async () => {
  await left.locator(".view-line").getByText("``", { exact: true }).click();
  await page.keyboard.press("Control+.");
  await page.locator(".action-widget").getByText(/^Mend/).first().waitFor();
  await page.keyboard.press("Enter");
  await left.locator(".squiggly-error").waitFor({ state: "detached" });
  await page.keyboard.press("Control+z");
  await left.locator(".squiggly-error").waitFor();
});

await step("editor", "The source opens to the side, and a stale block shows its word diff", async () => {
  await nextItem("pt-BR/object-types.md").click();
  await left.getByText("Tipos de objeto").first().waitFor();
  await left.locator(".squiggly-warning, .squiggly-info").first().waitFor();
  await left.getByRole("button", { name: "Open Source to the Side" }).click();
  await right.getByText("Object types").first().waitFor();
  await left.getByText("Uma propriedade marcada").hover();
  await page.locator(".monaco-hover").getByText("The check is shallow").first().waitFor();
});

await step("start", "The side view starts a missing page", async () => {
  await command("transdrift: Choose Locale");
  await page.locator(".quick-input-list").getByText("id", { exact: true }).click();
  await statusBar.getByText(/id \d+%/).waitFor();
  await nextItem("id/narrowing.md").click();
  await page.getByRole("button", { name: "Start", exact: true }).click();
  await left.getByText("Discriminated unions").first().waitFor();
  assert.match(readFileSync(join(site, "locales/id/narrowing.md"), "utf8"), /Discriminated unions/);
});

await step("scroll", "The source scrolls by block with a translation of twice its lines", async () => {
  writeLongPage("en", (n) => `## Step ${n}\n\nTurn dial ${n}.\n`);
  writeLongPage("fr", (n) => `## Étape ${n}\n\nTournez\nle\ncadran\nnuméro\n${n}.\n`);
  await page.keyboard.press("Control+p");
  await page.keyboard.type(join(site, "locales/fr/long.md"));
  await page.locator(".quick-input-list").getByText("long.md").first().click();
  await statusBar.getByText(/fr \d+%/).waitFor();
  await command("transdrift: Open Source to the Side");
  await right.getByText("Turn dial 1.").waitFor();
  for (const section of [40, 12]) {
    await page.keyboard.press("Control+g");
    await page.keyboard.type(`${section * 8}\n`);
    await until(`both sides to scroll near section ${section}`, async () => {
      const [translation, source] = [await topSection(left), await topSection(right)];
      return Math.abs(translation - section) < 5 && Math.abs(translation - source) <= 1;
    });
  }
});

await page.context().browser()?.close();
process.exit(0);

/**
 * @param {string} name
 * @param {string} claim
 * @param {() => Promise<void>} action
 */
async function step(name, claim, action) {
  try {
    await action();
    console.log(`ok: ${claim}`);
  } finally {
    if (shots) await sleep(1000).then(() => page.screenshot({ path: join(shots, `${name}.png`) }));
  }
}

/**
 * @param {string} what
 * @param {() => boolean | Promise<boolean>} condition
 */
async function until(what, condition) {
  for (let tries = 0; !(await condition()); tries++) {
    assert(tries < 120, `Timed out waiting for ${what}.`);
    await sleep(250);
  }
}

/** @param {string} title */
async function command(title) {
  await page.keyboard.press("F1");
  await page.keyboard.type(title);
  await page.locator(".quick-input-list").getByText(title).first().click();
}

/** @param {string} label */
function nextItem(label) {
  return page.getByRole("tree", { name: "Translate Next" }).getByText(label).first();
}

function serverIds() {
  return execFileSync("ps", ["-Aww", "-o", "pid,args"], { encoding: "utf8" })
    .split("\n")
    .filter((line) => line.includes(home) && line.includes("lsp --stdio"))
    .map((line) => parseInt(line));
}

/**
 * @param {string} locale
 * @param {(n: number) => string} section
 */
function writeLongPage(locale, section) {
  const sections = Array.from({ length: 60 }, (_, index) => section(index + 1));
  writeFileSync(join(site, "locales", locale, "long.md"), sections.join("\n"));
}

/**
 * Only the lines in view are drawn.
 * @param {import("playwright-core").Locator} group
 */
async function topSection(group) {
  const lines = await group.locator(".view-lines > .view-line").allTextContents();
  return Math.min(...lines.flatMap((line) => /\d+/.exec(line) ?? []).map(Number));
}
