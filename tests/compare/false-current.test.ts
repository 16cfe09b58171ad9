import { describe, expect, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { createPage } from "../../src/tasks/new-page.js";
import { planUpdates } from "../../src/tasks/update/update.js";
import { Repo } from "../support/repo.js";
import { statesOf } from "../support/report.js";

const CONFIG = JSON.stringify({
  locales: ["fr"],
  collections: [{ source: "en/{path}.md", translation: "{locale}/{path}.md" }],
});
const EN = [
  "# Install\n\nRun the installer once on each of your computers.\n\n",
  "## Configure\n\nOpen the settings file and choose a colour for the 30 buttons.\n\nThe server restarts every night.\n\n",
  "## Remove\n\nDelete the folder when you are done.\n\n",
];
const FR = [
  "# Installer\n\nLancez le programme une fois sur chacun de vos ordinateurs.\n\n",
  "## Régler\n\nOuvrez le fichier de réglages et choisissez un couleur pour les 30 boutons.\n\nLe serveur redémarre chaque nuit.\n\n",
  "## Supprimer\n\nSupprimez le dossier quand vous avez terminé.\n\n",
].join("");
const open = (repo: Repo) => openProject({ cwd: repo.root, cache: false });

function behind([from, to]: string[], french = FR) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": EN.join(""), "fr/a.md": french });
  repo.commit({ "en/a.md": EN.join("").replace(from, to) });
  return repo;
}

async function update(repo: Repo) {
  const [{ path, after }] = await planUpdates(await open(repo), { paths: ["fr"] });
  return repo.write({ [path]: after });
}

describe("an edit to the stale block", () => {
  test.each([
    ["a slip in a short word", ["colour", "font"], ["un couleur", "une couleur"], "stale"],
    ["a comment", ["colour", "font"], ["boutons.", "boutons. <!-- revoir cette phrase demain -->"], "stale"],
    ["emphasis", ["colour", "font"], ["fichier de réglages", "_fichier de réglages_"], "stale"],
    ["a word beside the old number", ["30", "60"], ["choisissez", "prenez"], "stale"],
    ["no room for a new clause", ["buttons.", "buttons, then save it and log out."], ["pour", "dans"], "stale"],
    ["the new word", ["colour", "font"], ["un couleur", "une police"], "current"],
    ["the new number", ["30", "60"], ["30", "60"], "current"],
  ])("%s", async (_, english, [from, to], state) => {
    const repo = behind(english);
    repo.commit({ "fr/a.md": FR.replace(from, to) });
    expect(await statesOf(repo)).toEqual(["current", state, "current"]);
  });
});

describe("short English that update inserts", () => {
  test.each([
    "## Troubleshooting",
    "## How to set up the server for your team",
    "## Known issues\n\nNone yet.",
    "## Upgrade the tool\n\n```sh\nnpm update\n```",
  ])("%j is untranslated", async (section) => {
    const repo = await update(behind(["## Remove", `${section}\n\n## Remove`]));
    expect(await statesOf(repo)).toEqual(["current", "current", "untranslated", "current"]);
  });

  test.each(["## Docker Compose", "## Configuration", "## Visual Studio Help"])("%j needs no change", async (title) => {
    const repo = await update(behind(["## Remove", `${title}\n\n## Remove`]));
    expect(await statesOf(repo)).toEqual(["current", "current", "current", "current"]);
  });

  test.each(["Clear the cache.", "Restart now."])("%j keeps its section stale", async (paragraph) => {
    const repo = await update(behind(["night.", `night.\n\n${paragraph}`]));
    expect(repo.read("fr/a.md")).toContain(`nuit.\n\n${paragraph}\n`);
    expect(await statesOf(repo)).toEqual(["current", "stale", "current"]);
  });
});

test("a page from new, translated whole after the English changed, is stale there", async () => {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": EN.join("") });
  await createPage(await open(repo), "en/a.md", ["fr"]);
  repo.commit();
  repo.commit({ "en/a.md": EN.join("").replace(/Open the.*/, "Each member picks a theme after signing in.") });
  repo.commit({ "fr/a.md": FR });
  expect(await statesOf(repo)).toEqual(["current", "stale", "current"]);
});

test("sections of plain prose keep their translations when the English reorders them", async () => {
  expect(await statesOf(behind([EN[1] + EN[2], EN[2] + EN[1]]))).toEqual(["current", "current", "current"]);
});

test("a fence round the page adds no section", async () => {
  const repo = behind(["colour", "font"], `\`\`\`markdown\n${FR}\`\`\`\n`);
  expect(await statesOf(repo)).toEqual(["current", "stale", "current"]);
});
