import { cli } from "./cli.js";
import { Repo, type Files } from "./repo.js";

export const GUIDE = `# Kettle guide

The kettle is the fastest way to boil water for your tea.

## Filling

Fill the kettle with cold water up to the line, and close the lid.

\`\`\`js
// Fill it first
kettle.fill(1);
\`\`\`

## Cleaning

Wipe the inside with a soft cloth. You can read [the manual](/manual) for more.
`;

export const FRENCH = `# Guide de la bouilloire

La bouilloire est le moyen le plus rapide de faire bouillir l'eau pour votre thé.

## Remplissage

Remplissez la bouilloire d'eau froide jusqu'au trait, et fermez le couvercle.

\`\`\`js
// Remplissez-la d'abord
kettle.fill(1);
\`\`\`

## Nettoyage

Essuyez l'intérieur avec un chiffon doux. Vous pouvez lire [le manuel](/manual) pour en savoir plus.
`;

export const SAFETY = "# Safety\n\nKeep the base of the kettle dry, and do not touch it with wet hands.\n";
export const REWORDED = GUIDE.replace(
  "with cold water up to the line",
  "with filtered water, but never above the top mark",
);

/**
 * An upstream with two pages under `docs/`, and a French fork that has translated one. With no shared ancestry, the
 * fork's root is the upstream's `docs/`.
 */
export function forked({ shared = true, files = {} as Files } = {}) {
  const upstream = new Repo();
  const pages = { "guide.md": GUIDE, "safety.md": SAFETY, ...files };
  const under = (folder: string) =>
    Object.fromEntries(Object.entries(pages).map(([path, text]) => [folder + path, text]));
  upstream.commit({ ...under("docs/"), "README.md": "# Kettle\n\nThis is the source of the docs for the kettle.\n" });
  const fork = shared ? upstream.clone("--origin", "upstream") : new Repo();
  const folder = shared ? "docs/" : "";
  if (!shared) fork.commit(under(""));
  fork.git("config", "user.name", "Test");
  fork.git("config", "user.email", "test@example.com");
  fork.commit({ [`${folder}guide.md`]: FRENCH }, "Translate the guide");
  const run = (...args: string[]) => cli(fork.root, [...args, ...(shared ? [] : ["--source", upstream.root])]);
  const report = async () => {
    const { stdout, stderr } = await run("status", "--format", "json");
    if (!stdout) throw new Error(stderr);
    return JSON.parse(stdout);
  };
  /** The state of each page, or of each section of one. */
  const states = async (page?: string) => {
    const { pages: all } = await report();
    const parts = page ? all.find(({ path }) => path === folder + page).sections : all;
    return Object.fromEntries(parts.map(({ title, path, state }) => [title ?? path.slice(folder.length), state]));
  };
  return { upstream, fork, folder, run, report, states, guide: `${folder}guide.md` };
}
