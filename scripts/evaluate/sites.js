import { join } from "node:path";
import { score, statusOf } from "./corpus.js";

/** @import { Corpus, Figure } from "./corpus.js" */

export const SITES = ["hf-course", "cncf-glossary"];

/**
 * Section states and findings on sites with other generators and no config. A minor flag counts as none.
 * @type {(corpus: Corpus) => Promise<Figure[]>}
 */
export async function measureSites(corpus) {
  /** @type {Figure[]} */
  const figures = [];
  for (const site of SITES) {
    const report = await statusOf(join(corpus.folder, site));
    const { recall, precision } = score(corpus, report, `${site}-sections.jsonl`, ["--major"]);
    figures.push(
      { name: `${site} sections: recall`, value: recall, atLeast: 0.92 },
      { name: `${site} sections: precision`, value: precision, atLeast: 0.9 },
    );
    const errors = score(corpus, report, `${site}-findings.jsonl`, ["--errors"]);
    const all = score(corpus, report, `${site}-findings.jsonl`, []);
    figures.push(
      { name: `${site} errors: recall`, value: errors.recall, atLeast: 0.85 },
      { name: `${site} errors: precision`, value: errors.precision, atLeast: 0.97 },
      { name: `${site} findings: precision`, value: all.precision, atLeast: 0.85 },
    );
  }
  return figures;
}
