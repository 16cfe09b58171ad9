import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { CONFIG, Repo, tempFolder } from "../support/repo.js";
import { reportOf } from "../support/report.js";

const ENGLISH = ["Boil the water before you start.", "Warm every cup on the stove.", "Ask each guest about milk."];
const KOREAN = [
  "시작하기 전에 물을 끓이세요.",
  "난로 위에서 모든 잔을 데우세요.",
  "손님마다 우유가 필요한지 물어보세요.",
];
const english = (choice: number) => ({ "en/a.md": `# Tea\n\n${ENGLISH[choice]}\n` });
const korean = (choice: number) => ({ "ko/a.md": `# 차\n\n${KOREAN[choice]}\n` });

// With three texts a side, the same content keeps coming back with another past.
const STEPS = {
  editEnglish: (repo: Repo, choice: number) => repo.write(english(choice)),
  editKorean: (repo: Repo, choice: number) => repo.write(korean(choice)),
  commitEnglish: (repo: Repo, choice: number) => repo.commit(english(choice)),
  commitKorean: (repo: Repo, choice: number) => repo.commit(korean(choice)),
  amend: (repo: Repo, choice: number) => repo.git("commit", "--all", "--amend", "--allow-empty", "-m", `No. ${choice}`),
  goBack: (repo: Repo) => repo.git("rev-list", "--count", "HEAD") === "1" || repo.git("reset", "--soft", "HEAD^"),
  mergeKorean: (repo: Repo, choice: number) => {
    repo.commit();
    repo.git("checkout", "--quiet", "-B", "work");
    repo.commit(korean(choice));
    repo.git("checkout", "--quiet", "main");
    repo.commit(english(choice));
    repo.git("merge", "--quiet", "--no-edit", "work");
  },
};

afterEach(() => void vi.unstubAllEnvs());

test("a cached report equals a fresh one, whatever happens to the history", async () => {
  vi.stubEnv("TRANSDRIFT_CACHE_DIR", tempFolder());
  const step = fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(2));
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 12, maxLength: 12 }), async (steps) => {
      const repo = new Repo();
      repo.commit({ "transdrift.config.json": CONFIG, ...english(0), ...korean(0) });
      for (const [name, choice] of steps) {
        STEPS[name](repo, choice);
        expect(await reportOf(repo, { cache: true })).toEqual(await reportOf(repo));
      }
    }),
    { seed: 1, numRuns: 3, endOnFailure: true },
  );
});
