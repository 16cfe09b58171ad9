import { parseCommand } from "./parse.js";
import { readReply, type Comment } from "./replies.js";

export const HOUR_MS = 60 * 60_000;
/** The commands, their reviews and the merges share the token's 1,000 requests an hour. */
const MOST = { own: 10, all: 20, writer: 20 };

export type Admission = "admitted" | "answered" | "ignored" | { refusal: string };

/**
 * Whether to carry out a command, given the repository's comments of the hour before it and since. Only earlier commands
 * count, so runs at the same time agree. Replies count too, so deleting a command does not hide it.
 */
export function admit(id: number, login: string, comments: Comment[], isWriter: boolean): Admission {
  const replies = comments.flatMap((each) => readReply(each) ?? []);
  if (replies.some(({ comment }) => comment === id)) return "answered";
  const commands = comments.flatMap(({ id: comment, user, body = "" }) =>
    user && user.type !== "Bot" && parseCommand(body) ? { comment, login: user.login } : [],
  );
  const earlier = new Map([...commands, ...replies].map((each) => [each.comment, each.login]));
  const counts = new Map<string, number>();
  for (const [comment, by] of earlier) if (comment < id) counts.set(by, (counts.get(by) ?? 0) + 1);
  const own = counts.get(login) ?? 0;
  const most = isWriter ? MOST.writer : MOST.own;
  // A reply costs requests too, so only the first command past the limit gets one.
  if (own > most) return "ignored";
  if (own === most)
    return { refusal: `You have given ${most} commands within an hour, which is the limit. Try again in an hour.` };
  // One person's flood does not use up the share of the others.
  const all = [...counts.values()].reduce((sum, each) => sum + Math.min(each, MOST.own), 0);
  if (isWriter || all < MOST.all) return "admitted";
  return { refusal: "This repository has had too many commands within an hour. Try again in an hour." };
}
