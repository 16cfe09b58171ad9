import { createPage } from "../../tasks/new-page.js";
import { paragraphs } from "../../report/layout.js";
import { count } from "../../report/text.js";
import { location, nextStep } from "../../report/view.js";
import { loadProject } from "../load.js";
import { resolvePath, type SharedOptions } from "../options.js";
import { print } from "../terminal.js";
import { createView } from "../view.js";
import { assumeLocale, rememberLocale } from "../own-locale.js";
import { sourceName } from "../../text/source-name.js";

export async function newPage(page: string, options: SharedOptions): Promise<void> {
  const project = await loadProject(options);
  const { path, words } = await createPage(project, resolvePath(page, options), options.locale, () =>
    assumeLocale(project),
  );
  await rememberLocale(project, options);
  const view = createView(project, options);
  print(
    paragraphs([
      [
        `Created ${view.colors.bold(location(view.file(path)))}, with ${count(words, "word")} to translate.`,
        `Commit it together with its record in .transdrift, which says which ${sourceName(view.sourceLocale)} it came from.`,
      ],
      nextStep("Translate it, then check it", view.command("check", { path }), view),
    ]),
  );
}
