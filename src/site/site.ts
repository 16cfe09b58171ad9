import { generatorNamed, GENERATORS } from "./generators.js";
import type { Generator, Syntax } from "./types.js";

/** A generator, with the syntax that it has and the syntax that a page shows beyond that. */
export interface Site {
  generator: Generator;
  /** The generator's own comes first. */
  syntax: Syntax[];
}

export const ALL_SYNTAX: Syntax[] = [...new Set(GENERATORS.flatMap(({ syntax }) => syntax))];

/** Equal sites are one object, so that what is worked out from a site is worked out once. */
const sites = new Map<string, Site>();

/** The site of a page. Plugins and unknown generators add syntax, so whatever the source page uses counts too. */
export function siteOf(name: string | undefined, sourceText = ""): Site {
  const generator = generatorNamed(name);
  return withSyntaxOf(intern(generator, generator.syntax), sourceText);
}

/** A translation or an old version may use syntax that today's source page has dropped. */
export function withSyntaxOf(site: Site, text: string): Site {
  const shown = ALL_SYNTAX.filter((each) => !site.syntax.includes(each) && isShown(each, text));
  return shown.length === 0 ? site : intern(site.generator, [...site.syntax, ...shown]);
}

export function syntaxOfKind<Kind extends Syntax["kind"]>(syntax: Syntax[], kind: Kind): (Syntax & { kind: Kind })[] {
  return syntax.filter((each): each is Syntax & { kind: Kind } => each.kind === kind);
}

function isShown({ hint, sign }: Syntax, text: string): boolean {
  return text.includes(hint) && (sign?.test(text) ?? true);
}

function intern(generator: Generator, syntax: Syntax[]): Site {
  const key = `${generator.name} ${syntax.map((each) => ALL_SYNTAX.indexOf(each)).join()}`;
  const site = sites.get(key) ?? { generator, syntax };
  sites.set(key, site);
  return site;
}
