// Measures transdrift on real docs histories, and fails when a figure is past its limit.
// usage: npm run evaluate -- <corpus folder> [measure…]
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { measureDamage } from "./damage.js";
import { measureDrafts } from "./drafts.js";
import { measureFindings, measureFixes } from "./findings.js";
import { FORKS, measureForks } from "./forks.js";
import { measureLayouts } from "./layouts.js";
import { measureOmissions } from "./omissions.js";
import { measureReviews } from "./reviews.js";
import { measureSites, SITES } from "./sites.js";
import { measureKnownCases, measureStaleness } from "./staleness.js";
import { measureReplay, measureUpdates } from "./update.js";

const MEASURES = {
  staleness: measureStaleness,
  sites: measureSites,
  layouts: measureLayouts,
  forks: measureForks,
  cases: measureKnownCases,
  omissions: measureOmissions,
  findings: measureFindings,
  fix: measureFixes,
  reviews: measureReviews,
  update: measureUpdates,
  drafts: measureDrafts,
  replay: (corpus) => measureReplay(corpus),
  damage: ({ folder }) => measureDamage(folder),
};

const [given = "", ...wanted] = process.argv.slice(2);
const bundles = resolve(given);
if (!existsSync(join(bundles, "unpack")) || wanted.some((name) => !MEASURES[name])) {
  console.error(
    `usage: npm run evaluate -- <folder with the corpus's unpack script> [${Object.keys(MEASURES).join("|")}]`,
  );
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), "transdrift-corpus-"));
try {
  execFileSync(join(bundles, "unpack"), [folder], { stdio: ["ignore", "ignore", "inherit"] });
  execFileSync(join(bundles, "sites/unpack"), [folder, ...SITES, ...Object.values(FORKS)], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  for (const name of wanted.length > 0 ? wanted : Object.keys(MEASURES)) {
    for (const figure of await MEASURES[name]({ bundles, folder })) print(figure);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

function print({ name, value, atLeast = -Infinity, atMost = Infinity, detail }) {
  const isMet = value >= atLeast && value <= atMost;
  if (!isMet) process.exitCode = 1;
  const limits = [atLeast > -Infinity && `at least ${atLeast}`, atMost < Infinity && `at most ${atMost}`].filter(
    Boolean,
  );
  const shown = Number.isInteger(value) ? value : value.toFixed(3);
  console.log(`${isMet ? "ok  " : "FAIL"} ${name}: ${shown}${limits.length > 0 ? ` (${limits.join(", ")})` : ""}`);
  if (detail) console.log(`       ${detail.slice(0, 4000)}`);
}
