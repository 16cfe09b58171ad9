import { OBJECT } from "../../text/words.js";

export interface Message {
  /** Each placeholder and tag, in a spelling that is equal for those that do the same. */
  placeholders: string[];
  prose: string;
  /** False when a brace has no partner. */
  isBalanced: boolean;
}

const NAME = String.raw`[\p{L}\p{M}\p{N}_.$-]{1,80}`;
const TOKEN = new RegExp(
  [
    String.raw`\{\{-? ?(?<mustache>[^{}]{1,200})\}\}`,
    String.raw`\{\s*(?<argument>${NAME})\s*,\s*(?<choice>plural|selectordinal|select)\s*,`,
    String.raw`(?<sigil>[%$]?)\{\s*(?<name>${NAME})\s*(?:[,:][^{}]{0,80})?\}`,
    String.raw`\$\{[^{}]{1,200}\}|\$t\([^(),]{1,200}(?=[,)])\)?|%%|%[<(]\w{1,80}[>)][\d.]{0,6}[a-z]|\$[A-Z_]{1,80}\$`,
    String.raw`(?<![\d%])%(?:\d\$)?(?<printf>(?:\d?\.\d|0\d)?l{0,2}[sdif@])(?![a-z]{2})`,
    String.raw`<(?<tag>\/?[\p{L}\d][\p{L}\d.:-]{0,40})(?:\s[^<>]{0,500}|\/)?>`,
    "[{}]",
  ].join("|"),
  "uy",
);
const TOKEN_START = /[{}%$<]/g;
const BRANCH = /\s*(?:offset:\s*\d+\s*)?([^\s{}]{1,80})\s*\{/y;
/** Line breaks fall elsewhere in another language. */
const FREE_TAG = /^w?br$/i;

/** Reads the placeholders of ICU, i18next, Rails, printf and template strings. */
export function readMessage(text: string): Message {
  const message: Message = { placeholders: [], prose: "", isBalanced: true };
  /** For each open brace, the ICU argument that it is a branch of. */
  const open: (Choice | undefined)[] = [];
  let position = 0;
  const enterBranch = (choice: Choice): void => {
    BRANCH.lastIndex = position;
    const [match, selector] = BRANCH.exec(text) ?? [];
    if (match) {
      position += match.length;
      open.push(choice);
      // Each language has its own plural forms, but all need `other`.
      if (choice.type === "select" || selector === "other") {
        message.placeholders.push(`{${choice.name}, ${choice.type}, ${selector}}`);
      }
      return;
    }
    const closer = /^\s*\}/.exec(text.slice(position, position + 200));
    if (closer) position += closer[0].length;
    else message.isBalanced = false;
  };
  while (position < text.length) {
    TOKEN_START.lastIndex = position;
    const start = TOKEN_START.exec(text)?.index ?? text.length;
    message.prose += text.slice(position, start);
    TOKEN.lastIndex = start;
    const match = TOKEN.exec(text);
    position = start + (match?.[0].length ?? 1);
    if (!match) {
      message.prose += text.slice(start, position);
      continue;
    }
    const { argument, choice } = match.groups ?? {};
    message.prose += ` ${OBJECT} `;
    if (argument && choice) {
      message.placeholders.push(`{${argument}}`, `{${argument}, ${choice}}`);
      enterBranch({ name: argument, type: choice });
    } else if (match[0] === "{") open.push(undefined);
    else if (match[0] === "}") {
      if (open.length === 0) message.isBalanced = false;
      const closed = open.pop();
      if (closed) enterBranch(closed);
    } else message.placeholders.push(...spellingOf(match));
  }
  return { ...message, isBalanced: message.isBalanced && open.length === 0 };
}

interface Choice {
  name: string;
  type: string;
}

function spellingOf({ 0: token, groups = {} }: RegExpExecArray): string[] {
  const { mustache, sigil, name, printf, tag } = groups;
  if (mustache) return [`{{${mustache.split(",")[0]?.trim()}}}`];
  if (name) return [`${sigil}{${name}}`];
  if (printf) return [`%${printf}`];
  if (tag) return FREE_TAG.test(tag) ? [] : [`<${tag}>`];
  if (token.startsWith("$t(")) return [token.endsWith(")") ? token : `${token})`];
  return token === "%%" ? [] : [token];
}
