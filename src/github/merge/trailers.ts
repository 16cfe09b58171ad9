import { isSameLogin } from "../owners/codeowners.js";
import type { Statement } from "./facts.js";
import type { PullCommit } from "./pull-api.js";

const CO_AUTHOR = /^co-authored-by:(.*)$/gim;
const PERSON = /^([^<>\p{Cc}]+)<([^<>\s]+@[^<>\s]+)>$/u;

/**
 * The trailers of a merge's message. The bot's message replaces GitHub's own, so it must name everyone who wrote the
 * `squashed` commits. GitHub makes the pull request's author the squash's author.
 */
export function trailersFor(approvals: Statement[], squashed: PullCommit[], author: string): string[] {
  const people = squashed.flatMap(({ isMerge, login = "", person, message }) => [
    ...(isMerge || isSameLogin(login, author) ? [] : [person]),
    ...[...message.matchAll(CO_AUTHOR)].map(([, named = ""]) => named),
  ]);
  const byEmail = new Map<string, string>();
  for (const person of people) {
    const [, name, email] = PERSON.exec(person.trim()) ?? [];
    if (name && email && !byEmail.has(email.toLowerCase()))
      byEmail.set(email.toLowerCase(), `Co-authored-by: ${name.trim()} <${email}>`);
  }
  // `attribution` leaves out each approver's last line, so one who also wrote a part has two.
  return [
    ...byEmail.values(),
    ...approvals.map(({ login, userId }) => `Co-authored-by: ${login} <${userId}+${login}@users.noreply.github.com>`),
  ];
}
