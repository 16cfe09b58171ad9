import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { Repo, tempFolder } from "../support/repo.js";
import { statesOf } from "./support.js";

const modes = String(spawnSync("apertium", ["-l"]).stdout);
const through = (mode: string) => ["eng-spa", mode].map((each) => ["apertium", "-u", "-f", "html-noent", each]);

test.skipIf(!["eng-spa", "es-fr", "es-pt_BR"].every((mode) => modes.includes(mode)))(
  "Apertium drafts the sample in fr and pt-BR",
  async () => {
    const repo = new Repo();
    for (const locale of ["en", "fr", "pt-BR"])
      cpSync(`locales/${locale}/basic-types.md`, join(repo.root, `${locale}/types.md`));
    const drafts = { provider: "command", commands: { fr: through("es-fr"), "pt-BR": through("es-pt_BR") } };
    const collections = [{ source: "en/{path}.md", translation: "{locale}/{path}.md" }];
    repo.commit({ "transdrift.config.json": JSON.stringify({ locales: ["fr", "pt-BR"], collections, drafts }) });
    const before = { fr: repo.read("fr/types.md"), "pt-BR": repo.read("pt-BR/types.md") };
    repo.commit({
      "en/types.md": `${repo.read("en/types.md")}\n## Next steps\n\nRead the next page, and then run \`tsc\` in your project.\n`,
    });
    const env = { TRANSDRIFT_CACHE_DIR: tempFolder() };
    expect((await cli(repo.root, ["draft", "en"], env)).stdout).toContain("4 blocks drafted");
    for (const [locale, text] of Object.entries(before)) {
      expect(repo.read(`${locale}/types.md`).split(text)).toEqual([
        "",
        expect.stringMatching(/^\n## .*\n\n.*`tsc`.*\.\n$/),
      ]);
      expect((await statesOf(repo, `${locale}/types.md`)).at(-1)).toBe("draft");
    }
    expect((await cli(repo.root, ["draft", "en"], env)).stdout).toContain("Sent 0 characters");
    expect((await cli(repo.root, ["check"])).code).toBe(0);
  },
);
