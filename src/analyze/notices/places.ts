import { toString } from "mdast-util-to-string";
import type { ComparedSection, Comparison } from "../../compare/types.js";
import type { Block, Document, Section } from "../../document/types.js";
import { headingKey } from "../../support/page-marks.js";
import { headingIds } from "../../rules/anchors/targets.js";
import { generatorNamed } from "../../site/generators.js";
import type { SlugStyle } from "../../site/slugs.js";
import type { SectionPlace } from "../types.js";

/** Hugo's ids are GitHub's without combining marks, such as the vowels of Hindi and Thai. */
const DROPPED_BY_HUGO = /[^\p{L}\p{Nd}_-]/gu;

/** Finds the sections of a comparison on the built pages. */
export class Places {
  readonly #anchors = new Map<Section | Block | null, string>();
  readonly #translation: Document;

  constructor({ source, translation }: Comparison, site: string | undefined, slugs: SlugStyle | undefined) {
    this.#translation = translation;
    const generator = generatorNamed(site);
    for (const [place, id] of [source, translation].flatMap((each) => [
      ...headingIds(each, slugs ?? generator.slugs),
    ])) {
      const isExplicit = ("blocks" in place ? place.blocks[0] : place)?.key !== undefined;
      this.#anchors.set(
        place,
        generator.name === "hugo" && !slugs && !isExplicit ? id.replace(DROPPED_BY_HUGO, "") : id,
      );
    }
  }

  sourceAnchorOf({ source }: ComparedSection): string | undefined {
    return this.#anchors.get(source);
  }

  /** Undefined where a note has no place: in front matter, in a missing section, and under a heading written in HTML. */
  of(section: ComparedSection): SectionPlace | undefined {
    const { translation } = section;
    if (translation?.kind !== "heading" && translation?.kind !== "intro") return undefined;
    const sourceAnchor = this.sourceAnchorOf(section) ?? null;
    const { sections } = this.#translation;
    // Text whose own heading the translator dropped stands under the one above.
    const headed = sections.findLast(({ kind, line }) => kind === "heading" && line <= translation.line);
    if (!headed) return { anchor: null, heading: null, sourceAnchor };
    const anchor = this.#anchors.get(headed);
    if (anchor === undefined) return undefined;
    const heading = textOf(headed.blocks[0]);
    const repeat = sections
      .flatMap(({ blocks }) => blocks.filter(({ node, line }) => node?.type === "heading" && line < headed.line))
      .filter((block) => headingKey(textOf(block)) === headingKey(heading)).length;
    return { anchor, heading, ...(repeat > 0 && { repeat }), sourceAnchor };
  }
}

function textOf(block: Block | undefined): string {
  return toString(block?.node, { includeHtml: false, includeImageAlt: false }).trim();
}
