import { test } from "vitest";
import { CHANGED, ENGLISH, KOREAN } from "../draft/support.js";
import { cli } from "../support/cli.js";
import { translated } from "../support/update.js";
import { startEditor } from "./client.js";

test("an open page follows a new waiver", async () => {
  const repo = translated(ENGLISH, KOREAN, CHANGED);
  const page = (await startEditor()).open(repo, "ko/a.md");
  await page.shows("stale 6");
  await cli(repo.root, ["waive", "--commit", "HEAD"]);
  page.type(`${KOREAN}\n`);
  await page.shows();
});
