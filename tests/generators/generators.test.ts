import { expect, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { saveChange } from "../../src/project/save.js";
import { planFixes } from "../../src/tasks/fix.js";
import { CONFIG, Repo } from "../support/repo.js";
import { reportOf } from "../support/report.js";
import { COMMON } from "./fixtures/common.js";
import type { Fixture } from "./fixtures/fixture.js";
import { BY_GENERATOR } from "./fixtures/sites.js";
import { RENDERERS, type Pages, type Renderer } from "./renderers.js";

/** What must not change in translation: each element with its class, and the text of code. */
function structureOf(html: string | null): string | null {
  if (html === null) return null;
  const pieces = html.replace(/<!--[^]*?(?:-->|$)/g, "").matchAll(/<pre\b[^]*?<\/pre>|<(\/?[a-z][\w-]*)([^>]*)>/gi);
  return Array.from(pieces, ([whole, name, attributes = ""]) =>
    name === undefined
      ? `pre ${/class="([^"]*)"/.exec(whole)?.[1] ?? ""} ${whole.replace(/<[^>]*>/g, "").trim()}`
      : `${name} ${/class="([^"]*)"/.exec(attributes)?.[1] ?? ""}`.trim(),
  ).join("\n");
}

/** Checks and mends all the fixtures in one repository, and then renders every version in one build. */
async function outcomesOf({ marker, extension, render }: Renderer, fixtures: Fixture[]) {
  const repo = new Repo();
  const pathOf = (locale: string, index: number) => `${locale}/page${index}.${extension}`;
  fixtures.forEach(({ source, translation }, index) =>
    repo.write({ [pathOf("en", index)]: source, [pathOf("ko", index)]: translation }),
  );
  repo.commit({ "transdrift.config.json": CONFIG.replaceAll(".md", `.${extension}`), ...marker });
  const [project, report] = [await openProject({ cwd: repo.root, cache: false }), await reportOf(repo)];
  for (const fix of await planFixes(project, report)) await saveChange(project, fix);

  const pages: Pages = {};
  fixtures.forEach(({ source, translation }, index) => {
    const fixed = repo.read(pathOf("ko", index));
    Object.assign(pages, { [`source${index}`]: source, [`translation${index}`]: translation });
    if (fixed !== translation) pages[`fixed${index}`] = fixed;
  });
  const html = render(pages);
  return fixtures.map((fixture, index) => ({
    fixture,
    findings: report.pages.find(({ path }) => path === pathOf("ko", index))!.findings,
    source: structureOf(html[`source${index}`]),
    translation: structureOf(html[`translation${index}`]),
    fixed: `fixed${index}` in html ? structureOf(html[`fixed${index}`]) : undefined,
  }));
}

for (const [name, renderer] of Object.entries(RENDERERS)) {
  if (renderer.lacks) process.stderr.write(`Skipped the tests against ${name}: install ${renderer.lacks}.\n`);

  test.skipIf(renderer.lacks)(`${name} agrees with the findings and the mends`, async () => {
    const fixtures = [...COMMON.filter(({ except = [] }) => !except.includes(name)), ...BY_GENERATOR[name]];
    for (const { fixture, findings, source, translation, fixed } of await outcomesOf(renderer, fixtures)) {
      const { about, gets, isMended = false } = fixture;
      const said = findings.map(({ severity, rule, message }) => `${severity} ${rule}: ${message}`).join("\n");
      const gravest = ["error", "warning"].find((each) => findings.some(({ severity }) => severity === each));
      expect.soft(source, `${about}: the source renders`).not.toBeNull();
      expect.soft(gravest ?? "nothing", `${about}: ${said}`).toBe(gets);
      if (gets === "nothing") expect.soft(translation, `${about}: it renders as its source`).toBe(source);
      else expect.soft(translation, `${about}: it fails, or renders wrongly`).not.toBe(source);
      if (isMended || fixed !== undefined)
        expect.soft(fixed, `${about}: mended, it renders as its source`).toBe(source);
    }
  });
}
