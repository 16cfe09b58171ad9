import { commentBroken } from "./comment-broken.js";
import { contentChanged } from "./content-changed.js";
import { structureChanged } from "./structure-changed.js";
import { wrongLanguage } from "./wrong-language.js";
import { anchorBroken } from "./anchor-broken.js";
import { badCharacter } from "./bad-character.js";
import { codeChanged } from "./code-changed.js";
import { componentChanged } from "./component-changed.js";
import { conflictMarker } from "./conflict-marker.js";
import { directiveChanged } from "./directive-changed.js";
import { fenceBroken } from "./fence-broken.js";
import { fenceInfo } from "./fence-info.js";
import { frontmatter } from "./frontmatter.js";
import { glossary } from "./glossary.js";
import { inlineCodeChanged } from "./inline-code-changed.js";
import { linkChanged } from "./link-changed.js";
import { markupBroken } from "./markup-broken.js";
import type { Rule } from "./types.js";
import { unreadable } from "./unreadable.js";
import { untranslated } from "./untranslated.js";

/** The rules that read a page. `orphan` needs no reading, and is raised from the project's layout. */
export const RULES: Rule[] = [
  fenceBroken,
  fenceInfo,
  codeChanged,
  directiveChanged,
  untranslated,
  inlineCodeChanged,
  linkChanged,
  anchorBroken,
  markupBroken,
  structureChanged,
  contentChanged,
  wrongLanguage,
  componentChanged,
  commentBroken,
  frontmatter,
  badCharacter,
  conflictMarker,
  unreadable,
  glossary,
];
