import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { isSameLocale } from "../../dist/config/locales.js";
import { matchLayout } from "../../dist/layout/layout.js";
import { openProject } from "../../dist/project/project.js";

/** @import { Corpus, Figure } from "./corpus.js" */

const label = z.object({
  name: z.string(),
  sourceLocale: z.string(),
  locales: z.array(z.string()),
  pairs: z.array(z.tuple([z.string(), z.string()])),
});

/**
 * Detection with no config, against each repository's known pairs and locales.
 * @type {(corpus: Corpus) => Promise<Figure[]>}
 */
export async function measureLayouts({ bundles, folder }) {
  execFileSync(join(bundles, "sites/unpack"), [folder, "layouts", "tldr"], { stdio: ["ignore", "ignore", "inherit"] });
  const lines = readFileSync(join(bundles, "labels/layouts.jsonl"), "utf8").trim().split("\n");
  /** @type {Figure[]} */
  const figures = [];
  for (const { name, sourceLocale, locales, pairs } of lines.map((line) => label.parse(JSON.parse(line)))) {
    const { config, files } = await openProject({ cwd: join(folder, name), cache: false });
    const entries = (await files.scan([""])).files;
    const found = new Map(
      (await matchLayout(config, entries, entries)).flatMap(({ sources, locales: each }) =>
        each.flatMap(({ translations }) =>
          Array.from(translations, ([key, { path }]) => /** @type {const} */ ([path, sources.get(key)?.path])),
        ),
      ),
    );
    const invented = config.locales.filter((code) => !locales.some((known) => isSameLocale(known, code)));
    const share = pairs.filter(([translation, source]) => found.get(translation) === source).length / pairs.length;
    figures.push(
      { name: `${name}: pairs detected`, value: share, atLeast: 0.95 },
      {
        name: `${name}: wrong locales`,
        value: invented.length + Number(!isSameLocale(config.sourceLocale, sourceLocale)),
        atMost: 0,
      },
    );
  }
  return figures;
}
