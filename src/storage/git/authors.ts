import { runGit } from "./git.js";
import { toProjectPath, type Repository } from "./repository.js";

/** As `.mailmap` has them. */
export interface Author {
  name: string;
  email: string;
}

export interface AuthoredCommit {
  id: string;
  /** The author, and then those of its `Co-authored-by` trailers. */
  authors: Author[];
  /** Project paths. */
  changes: { path: string; renamedFrom?: string }[];
}

const FORMAT = "%H%x00%aN%x00%aE%x00%(trailers:key=Co-authored-by,valueonly,unfold)%x00%b";
/** How the merge bot's message starts. */
const APPROVERS = /^Approved by (.+), and all checks passed\./;
const CONTACT = /^([^<>\n]+?) *<([^<>\n]+)>/gm;

/** Who changed the files of some kinds, newest first and without merges, in one pass over history. */
export async function readAuthors(repository: Repository, extensions: string[]): Promise<AuthoredCommit[]> {
  const output = await runGit(repository.root, [
    ...[
      "-c",
      "log.follow=false",
      "-c",
      "log.showSignature=false",
      "log",
      "--no-merges",
      "--date-order",
      "--full-history",
      "--root",
    ],
    ...["--name-status", "-z", "--no-relative", "-M", "-l32767", "--encoding=UTF-8", `--format=${FORMAT}`],
    ...[repository.head ?? "HEAD", "--", ...extensions.map((extension) => `:(top,icase)*.${extension}`)],
  ]);
  const fields = output.normalize("NFC").split("\0");
  const commits: AuthoredCommit[] = [];
  let index = 0;
  const next = (): string => fields[index++] ?? "";
  while (index < fields.length - 1) {
    const first = next().trim();
    if (first.length >= 40)
      commits.push({
        id: first,
        authors: [{ name: next(), email: next() }, ...coWriters(next(), next())],
        changes: [],
      });
    else {
      const renamedFrom = first.startsWith("R") ? toProjectPath(repository, next()) : undefined;
      commits.at(-1)?.changes.push({ path: toProjectPath(repository, next()), renamedFrom });
    }
  }
  await applyMailmap(
    repository,
    commits.flatMap(({ authors }) => authors.slice(1)),
  );
  return commits;
}

/** The merge bot ends the trailers with a line for each approver, who wrote nothing by approving. */
function coWriters(trailers: string, body: string): Author[] {
  const people = contactsIn(trailers);
  const lines = (APPROVERS.exec(body)?.[1]?.split(", ") ?? []).map((login) =>
    people.findLastIndex(({ name }) => name === login),
  );
  return people.filter((_, index) => !lines.includes(index));
}

function contactsIn(lines: string): Author[] {
  return Array.from(lines.matchAll(CONTACT), ([, name = "", email = ""]) => ({ name, email }));
}

/** `git log` does this for authors, and not for trailers. */
async function applyMailmap({ root }: Repository, authors: Author[]): Promise<void> {
  if (authors.length === 0) return;
  const input = authors.map(({ name, email }) => `${name} <${email}>\n`).join("");
  const lines = (await runGit(root, ["check-mailmap", "--stdin"], { input })).normalize("NFC").split("\n");
  authors.forEach((author, index) => Object.assign(author, contactsIn(lines[index] ?? "")[0]));
}
