import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { MAIN, median, print } from "./measure.js";

/** Each shape is measured as it is, and then with one of its numbers ten times as large. */
const SHAPES = {
  pages: { pages: 200, edits: 4, sections: 10 },
  edits: { pages: 20, edits: 40, sections: 10 },
  sections: { pages: 1, edits: 10, sections: 800 },
};

export function benchScaling(folder) {
  for (const [dimension, shape] of Object.entries(SHAPES)) {
    const [small, large] = [1, 10].map((factor) => {
      const cwd = generate(join(folder, `${dimension}-${factor}`), {
        ...shape,
        [dimension]: shape[dimension] * factor,
      });
      return median(3, [MAIN, "status", "--no-cache"], { cwd, memory: true, env: { TRANSDRIFT_THREADS: "1" } });
    });
    print(`${shape[dimension]} ${dimension}`, small);
    print(
      `${shape[dimension] * 10} ${dimension}`,
      large,
      `${(large.seconds / small.seconds).toFixed(1)} times as long`,
    );
  }
}

/** A repository in which each edit rewords one section of a page, and its translation follows three edits in four. */
function generate(cwd, { pages, edits, sections }) {
  const stream = [];
  let time = 1_700_000_000;
  const commit = (files) => {
    stream.push(`commit refs/heads/main\ncommitter Bench <bench@example.com> ${(time += 60)} +0000\ndata 4\nEdit\n`);
    for (const [path, text] of files)
      stream.push(`M 100644 inline ${path}\ndata ${Buffer.byteLength(text)}\n${text}\n`);
  };
  const collections = [{ source: "en/{path}.md", translation: "{locale}/{path}.md" }];
  commit([["transdrift.config.json", JSON.stringify({ locales: ["ko"], collections })]]);
  for (let page = 0; page < pages; page++) {
    const wordings = { en: Array(sections).fill(0), ko: Array(sections).fill(0) };
    const file = (locale) => [
      `${locale}/${page}.md`,
      wordings[locale].map((wording, index) => section(locale, index, wording)).join("\n"),
    ];
    commit([file("en"), file("ko")]);
    for (let edit = 1; edit <= edits; edit++) {
      for (const locale of edit % 4 === 0 ? ["en"] : ["en", "ko"]) {
        wordings[locale][(edit * 7919) % sections] = edit;
        commit([file(locale)]);
      }
    }
  }
  mkdirSync(cwd);
  const git = (args, input) => execFileSync("git", args, { cwd, input });
  git(["init", "--quiet", "--initial-branch=main"]);
  git(["fast-import", "--quiet"], stream.join(""));
  git(["reset", "--quiet", "--hard"]);
  return cwd;
}

function section(locale, index, wording) {
  const words =
    locale === "en"
      ? ["open", "close", "read", "write", "check", "build", "share"]
      : ["열고", "닫고", "읽고", "쓰고", "살피고", "만들고", "나누고"];
  const verbs = [1, 2, 3].map((step) => words[(wording * step + index) % words.length]).join(", ");
  const prose =
    locale === "en"
      ? `You ${verbs} the file \`item${index}\` in step ${wording}.`
      : `${wording}단계에서 \`item${index}\` 파일을 ${verbs} 마칩니다.`;
  return `## ${locale === "en" ? "Part" : "부분"} ${index}\n\n${prose}\n\n\`\`\`js\nuse(item${index});\n\`\`\`\n`;
}
