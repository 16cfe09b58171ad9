import { APPROVAL_MARKS, reviewMarker } from "../comment/comment.js";
import { ruleFor } from "../owners/codeowners.js";
import type { Decision } from "./decide.js";
import type { Statement } from "./facts.js";
import type { Gathered } from "./gather.js";
import { MARKERS, ownComments } from "./markers.js";
import { approvalLine, greeting } from "./messages.js";
import type { PullApi } from "./pull-api.js";

/** Labels, assigns and says who can approve. Each happens once, so what a maintainer takes off stays off. */
export async function welcome(api: PullApi, { facts, pull, events }: Gathered, decision: Decision): Promise<void> {
  const { approval } = decision;
  const { config, paths, rules, statements, author, isDraft } = facts;
  const isNew =
    (kind: string) =>
    (name: string): boolean =>
      !events.some((each) => each.event === kind && each.name?.toLowerCase() === name.toLowerCase());
  const lacksOwner = approval.groups.some(({ owners }) => owners.length === 0);
  const wanted = [
    ...paths.flatMap((path) => ruleFor(rules, path)?.labels ?? []),
    ...(lacksOwner && config.fallbackLabel ? [config.fallbackLabel] : []),
  ];
  const labels = [...new Set(wanted)].filter(isNew("labeled")).filter((label) => !pull.labels.includes(label));
  const assignees = lacksOwner
    ? config.fallbackAssignees.map((login) => login.replace(/^@/, "")).filter(isNew("assigned"))
    : [];
  if (labels.length > 0) await api.addLabels(labels);
  // Nobody is notified until it is ready.
  if (isDraft) return;
  if (assignees.length > 0) await api.assign(assignees);
  const hasOwner = approval.groups.some(({ owners, isForWriters }) => owners.length > 0 || isForWriters);
  if (!config.quiet && hasOwner && ownComments(statements, MARKERS.greeting).length === 0) {
    await say(api, statements, MARKERS.greeting, greeting(decision, facts.asker ?? author, config));
  }
}

/** Keeps one comment under a marker, and writes only when its text changes. */
export async function say(api: PullApi, statements: Statement[], marker: string, html: string): Promise<void> {
  const body = `${marker}\n${html}`;
  const [existing] = ownComments(statements, marker);
  if (existing) return existing.body === body ? undefined : api.editComment(existing.id, body);
  await api.comment(body);
  // Two runs at once both post. Both then keep the first.
  for (const { id } of ownComments(await api.statements(), marker).slice(1)) await api.deleteComment(id);
}

/** Brings the approval line of the review comment up to date. */
export async function showApproval(api: PullApi, { facts }: Gathered, { approval }: Decision): Promise<void> {
  const [open, close] = APPROVAL_MARKS;
  const withLine = (body: string): string =>
    body.replace(new RegExp(`${open}.*?${close}`), () => open + approvalLine(approval) + close);
  const find = (statements: Statement[]): Statement | undefined =>
    statements.find(({ isBot, body }) => isBot && body.includes(reviewMarker(facts.head)) && withLine(body) !== body);
  // It is read again, so as not to write an old review over a new one.
  const comment = find(facts.statements) && find(await api.statements());
  if (comment) await api.editComment(comment.id, withLine(comment.body));
}
