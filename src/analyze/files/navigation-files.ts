import { posix } from "node:path";
import { folderOf } from "../../layout/patterns.js";
import type { CollectionFiles } from "../../layout/types.js";
import type { Survey } from "../../project/survey.js";
import { pathBetween } from "../../rules/files/paths.js";
import { generatorNamed } from "../../site/generators.js";
import type { Navigation } from "../../site/types.js";
import { isUnder } from "../../storage/files/paths.js";

/** A file in which one locale lists its pages. */
export interface NavigationFile {
  path: string;
  locale: string;
  files: CollectionFiles;
  navigation: Navigation;
  /** Where the source keeps what the locale keeps at a path. */
  twinOf: (path: string) => string;
}

/** Only a locale with a folder of its own has any. A list that all locales share is no translation. */
export function findNavigationFiles({ layout, translation }: Survey, wanted: string[]): NavigationFile[] {
  const found = layout.flatMap((files) => {
    const { navigation } = generatorNamed(files.collection.site);
    const { translation: pattern } = files.collection;
    if (!navigation || pattern.indexOf("{locale}") > pattern.indexOf("{path}")) return [];
    const named = translation.scan.files.filter(({ path }) => navigation.file.test(posix.basename(path)));
    const depth = folderOf(pattern).split("/").filter(Boolean).length + Number(pattern.includes("{locale}"));
    return files.locales.flatMap((own) => {
      if (!wanted.includes(own.locale)) return [];
      const [page, sourcePage] = [own.pathOf("page"), files.sourcePathOf("page")];
      const folder = page.split("/").slice(0, depth).join("/");
      const twinOf = (path: string): string => posix.join(posix.dirname(sourcePage), pathBetween(page, path));
      return named
        .filter(({ path }) => isUnder(path, folder))
        .map(({ path }) => ({ path, locale: own.locale, files, navigation, twinOf }));
    });
  });
  return found.filter(({ path }, index) => found.findIndex((other) => other.path === path) === index);
}
