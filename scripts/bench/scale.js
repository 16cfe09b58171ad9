import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { atMost, MAIN, median, print } from "./measure.js";

/** @typedef {{ pages: number, edits: number, sections: number }} Shape */
/** @typedef {"en" | "ko"} Locale */

/**
 * Each shape is measured as it is, and then with one of its numbers ten times as large.
 * @type {[keyof Shape, Shape][]}
 */
const SHAPES = [
  ["pages", { pages: 200, edits: 4, sections: 10 }],
  ["edits", { pages: 20, edits: 40, sections: 10 }],
  ["sections", { pages: 1, edits: 10, sections: 800 }],
];

/** @param {string} folder */
export function benchScaling(folder) {
  for (const [dimension, shape] of SHAPES) {
    const time = (/** @type {number} */ size) => {
      const cwd = generate(join(folder, `${dimension}-${size}`), { ...shape, [dimension]: size });
      return median(3, [MAIN, "status", "--no-cache"], { cwd, memory: true, env: { TRANSDRIFT_THREADS: "1" } });
    };
    const size = shape[dimension];
    const [small, large] = [time(size), time(10 * size)];
    print(`${size} ${dimension}`, small);
    print(`${10 * size} ${dimension}`, large, atMost(large.seconds / small.seconds, 10, "times as long"));
  }
}

/**
 * A repository in which each edit rewords one section of a page, and its translation follows three edits in four.
 * @type {(cwd: string, shape: Shape) => string}
 */
function generate(cwd, { pages, edits, sections }) {
  /** @type {string[]} */
  const stream = [];
  let time = 1_700_000_000;
  const commit = (/** @type {[string, string][]} */ files) => {
    stream.push(`commit refs/heads/main\ncommitter Bench <bench@example.com> ${(time += 60)} +0000\ndata 4\nEdit\n`);
    for (const [path, text] of files)
      stream.push(`M 100644 inline ${path}\ndata ${Buffer.byteLength(text)}\n${text}\n`);
  };
  const collections = [{ source: "en/{path}.md", translation: "{locale}/{path}.md" }];
  commit([["transdrift.config.json", JSON.stringify({ locales: ["ko"], collections })]]);
  for (let page = 0; page < pages; page++) {
    /** @type {Record<Locale, number[]>} */
    const wordings = { en: Array(sections).fill(0), ko: Array(sections).fill(0) };
    /** @type {(locale: Locale) => [string, string]} */
    const file = (locale) => [
      `${locale}/${page}.md`,
      wordings[locale].map((wording, index) => section(locale, index, wording)).join("\n"),
    ];
    commit([file("en"), file("ko")]);
    for (let edit = 1; edit <= edits; edit++) {
      for (const locale of /** @type {Locale[]} */ (edit % 4 === 0 ? ["en"] : ["en", "ko"])) {
        wordings[locale][(edit * 7919) % sections] = edit;
        commit([file(locale)]);
      }
    }
  }
  mkdirSync(cwd);
  /** @type {(args: string[], input?: string) => unknown} */
  const git = (args, input) => execFileSync("git", args, { cwd, input });
  git(["init", "--quiet", "--initial-branch=main"]);
  git(["fast-import", "--quiet"], stream.join(""));
  git(["reset", "--quiet", "--hard"]);
  return cwd;
}

/** @type {(locale: Locale, index: number, wording: number) => string} */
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
