import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { configFor } from "../support/fixtures.js";
import { Repo } from "../support/repo.js";

const en = (part: string) => `# Care\n\nWipe the ${part} with a soft cloth after each use.\n`;
const FR = "# Entretien\n\nEssuyez l'intérieur avec un chiffon doux après chaque usage.\n";

/** a and b are stale, c is minor, d is current and e has no translation. */
function site() {
  const repo = new Repo().write(configFor(["fr"]));
  repo.commit(
    Object.fromEntries(
      [..."abcd"].flatMap((name) => [
        [`en/${name}.md`, en("inside")],
        [`fr/${name}.md`, FR],
      ]),
    ),
  );
  const stale = en("lid, the handle and the base");
  repo.commit({
    "en/a.md": stale,
    "en/b.md": stale,
    "en/c.md": en("inside").replace(" a ", " the "),
    "en/e.md": "# New\n\nText.\n",
  });
  return repo;
}

test("diff on a folder prints only what needs work, with one footer", async () => {
  const { stdout } = await cli(site().root, ["diff", "fr"]);
  expect(stdout.match(/^fr\/.\.md$/gm)).toEqual(["fr/a.md", "fr/b.md"]);
  expect(stdout.match(/transdrift accept/g)).toHaveLength(1);
  expect(stdout).toMatch(
    /2 of 4 translations need work\.\nNot shown: 1 section with only minor[^]*Not translated yet: 1 page/,
  );
});

test("diff says when an edit was seen and did not count", async () => {
  const repo = site();
  expect((await cli(repo.root, ["diff", "fr/a.md"])).stdout).not.toContain("did not count");
  repo.write({ "fr/a.md": FR.replace("doux", "dous") });
  expect((await cli(repo.root, ["diff", "fr/a.md"])).stdout).toMatch(/This edit did not count: uncommitted work/);
});

test("check on a page says whether it is done", async () => {
  const repo = site();
  const stale = await cli(repo.root, ["check", "fr/a.md"]);
  expect([stale.code, stale.stdout]).toEqual([0, expect.stringContaining('Still behind: 1 section ("Care").')]);
  expect((await cli(repo.root, ["check", "fr/d.md"])).stdout).toContain("Every section is up to date.");
});

test("an unverified section is named", async () => {
  const repo = new Repo().write({ ...configFor(["fr"]), "fr/a.md": FR });
  repo.commit({});
  repo.commit({ "en/a.md": en("inside") });
  expect((await cli(repo.root, ["diff", "fr/a.md"])).stdout).toContain("Unverified\n  Care fr/a.md:1");
  expect((await cli(repo.root, ["check", "fr/a.md"])).stdout).toContain('Unverified: 1 section ("Care").');
});
