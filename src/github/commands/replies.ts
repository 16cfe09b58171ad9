import { MARKERS } from "../merge/markers.js";

export interface Comment {
  id: number;
  body?: string;
  user: { login: string; type: string } | null;
  created_at: string;
}

/** The bot keeps nothing between runs, so each reply says what it answered. */
export interface Answered {
  comment: number;
  login: string;
  /** The page that it gave to that person. */
  claim?: string;
}

const FIELDS = /^(\d+) (\S+)(?: ([\w-]+))? -->/;

export function replyMarker({ comment, login, claim }: Answered): string {
  const page = claim === undefined ? "" : ` ${Buffer.from(claim).toString("base64url")}`;
  return `${MARKERS.reply}${comment} ${login}${page} -->`;
}

/** Anyone can paste a marker, so only a bot's counts. */
export function readReply({ body = "", user }: Comment): Answered | undefined {
  if (user?.type !== "Bot" || !body.startsWith(MARKERS.reply)) return undefined;
  const [, comment, login, page] = FIELDS.exec(body.slice(MARKERS.reply.length)) ?? [];
  if (!login) return undefined;
  return { comment: Number(comment), login, claim: page && Buffer.from(page, "base64url").toString() };
}
