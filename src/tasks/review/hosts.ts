import type { Document } from "../../document/types.js";
import type { NewHost } from "./types.js";

/** A page that cannot be parsed is still searched. */
export type Searched = Pick<Document, "text"> & Partial<Pick<Document, "sections" | "frontMatter">>;

interface Address extends NewHost {
  written: string;
  /** A name such as `example.com`, which a reader can type but not click. */
  isMention: boolean;
}

/** What stands before a link's target: in Markdown, in a definition, in an attribute or a prop, and in YAML. */
const OPENER = String.raw`(?:\]\(\s{0,9}|\]:\s{0,9}|^\s{0,40}(?:[\w-]{1,40}:|-)\s{1,9}|[<="'\x60])`;
const REST = String.raw`[^\s<>"\x60]`;
const NAME = String.raw`[a-z\d-]{1,63}(?:\.[a-z\d-]{1,63}){0,8}`;
const ADDRESS = new RegExp(
  [
    // Browsers take any number of slashes, of either kind, after these schemes.
    String.raw`(?:https?|ftp|wss?):(?:[/\\]+|(?=[\w-]+\.\w))(?<web>${REST}+)`,
    String.raw`(?<=[a-z]):\/\/(?<other>${REST}+)`,
    String.raw`(?=[/\\]{2})(?<=${OPENER}|^\s{0,40}|url\()[/\\]{2,}(?<relative>(?=[^\s/.]{1,99}\.[^\s.])${REST}+)`,
    String.raw`(?<![a-z\d.-])(?<www>www\.${REST}+)`,
    String.raw`(?<=[\w+-])@(?<mail>${NAME}\.(?!(?:png|jpe?g|webp|svg|gif|js|ts)\b)[a-z]{2,24})\b`,
    String.raw`(?=[jvd])(?<=\]\(<?|\]: |=["']?|<)(?<scheme>javascript:|vbscript:|data:(?=text\/html))${REST}*`,
  ].join("|"),
  "giu",
);
const IS_TARGET = new RegExp(`${OPENER}$`);
/** Endings that are seldom those of a file or a property. */
const MENTION = new RegExp(
  String.raw`(?<![\w./@-])${NAME}\.(?:com|net|org|io|xyz|biz|ru|cn|kr|jp|br|tk|ly|gg)(?![\w(-]|\.\w)|(?<![\w./@-])t\.me(?=\/)`,
  "g",
);
/** Browsers drop tabs and line ends from an attribute's address. */
const BROKEN_ATTRIBUTE = /\b(?:href|src)\s*=\s*("[^"]{0,2000}"|'[^']{0,2000}')/gi;
const ESCAPE = /&#x([\da-f]{1,8});?|&#(\d{1,9});?|\\u([\da-f]{4})|\\x([\da-f]{2})|&([a-z]+);/gi;
const ENTITIES = new Map(
  Object.entries({ colon: ":", sol: "/", bsol: "\\", period: ".", commat: "@", Tab: "", NewLine: "" }),
);

/** The hosts that a page newly leads to, and its source does not. An address that the page had before is not new. */
export function findNewHosts(page: Searched, source?: Searched, earlier?: Searched): NewHost[] {
  const inSource = source ? findAddresses(source) : [];
  const named = new Set(inSource.map(({ host }) => host));
  const linked = new Set(inSource.flatMap(({ host, isMention }) => (isMention ? [] : host)));
  const old = new Map<string, number>();
  for (const { written } of earlier ? findAddresses(earlier) : []) old.set(written, (old.get(written) ?? 0) + 1);
  const found = new Map<string, NewHost>();
  for (const { host, line, written, isMention } of findAddresses(page)) {
    const left = old.get(written) ?? 0;
    if (left > 0) old.set(written, left - 1);
    else if (!(isMention ? named : linked).has(host) && !found.has(host)) found.set(host, { host, line });
  }
  return [...found.values()].sort((a, b) => a.line - b.line);
}

/** The raw text is searched, so that no syntax hides an address. The parser adds those that only it can spell out. */
function findAddresses({ text, sections = [], frontMatter }: Searched): Address[] {
  const lineAt = (offset: number): number => text.slice(0, offset).split("\n").length;
  const blocks = sections.flatMap((section) => section.blocks);
  return [
    ...text.split("\n").flatMap((line, index) => addressesIn(line, index + 1)),
    ...[...blocks.flatMap(({ links }) => links), ...(frontMatter?.fields ?? [])].flatMap(({ value, start }) =>
      typeof value === "string" && !text.includes(value, start) ? addressesIn(`"${value}"`, lineAt(start)) : [],
    ),
    ...[...text.matchAll(BROKEN_ATTRIBUTE)].flatMap(({ 1: value = "", index }) =>
      /[\t\n]/.test(value) ? addressesIn(`=${value.replace(/[\t\n]/g, "")}`, lineAt(index)) : [],
    ),
  ];
}

function addressesIn(raw: string, line: number): Address[] {
  const text = raw.replace(ESCAPE, unescape);
  const addresses: Address[] = [];
  const pattern = new RegExp(ADDRESS);
  for (let match; (match = pattern.exec(text));) {
    const { web, other, relative, www, mail, scheme } = match.groups ?? {};
    const rest = web ?? other ?? relative ?? www ?? mail ?? "";
    const isTarget = IS_TARGET.test(text.slice(Math.max(0, match.index - 100), match.index));
    const authority = authorityOf(rest, isTarget);
    const host = scheme?.toLowerCase() ?? hostOf(authority);
    const path = /^[!-&*-Z^-~]*/.exec(rest.slice(authority.length))?.[0].replace(/[.,:;!?*_]+$/, "");
    if (host) addresses.push({ host, line, written: scheme ? match[0] : host + path, isMention: false });
    // Another link may follow with no space between.
    if (!scheme) pattern.lastIndex -= rest.length - authority.length;
  }
  for (const [host] of text.matchAll(MENTION)) addresses.push({ host, line, written: ` ${host}`, isMention: true });
  return addresses;
}

/** In running text, an address ends where a script without spaces goes on. In a link's target, all of it counts. */
function authorityOf(rest: string, isTarget: boolean): string {
  const whole = /^(?:[^/\\?#[\]]*@)?(?:\[[\da-f:.]+\]|[^/\\?#()[\]{}'|,;*]*)/i.exec(rest)?.[0] ?? "";
  const runOn = /(?<=\.[a-z]{2,24}|localhost|\d)[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Hang}\p{scx=Thai}][^@]*$/iu;
  return isTarget ? whole : whole.replace(runOn, "").replace(/(?![\p{ASCII}])\p{P}[^@]*$/u, "");
}

/** As a browser reads it, so a look-alike letter shows as `xn--`, and a name before `@` is dropped. */
function hostOf(authority: string): string | undefined {
  const name = authority.replace(/^.*@/, "").replace(/:[^\]]*$|[.!_~$]+$/, "");
  try {
    return new URL(`https://${name}`).hostname;
  } catch {
    return /^[\w-]+(?:\.[\w-]+)+/.exec(name)?.[0].toLowerCase();
  }
}

function unescape(all: string, hex?: string, decimal?: string, unit?: string, byte?: string, name?: string): string {
  if (name !== undefined) return ENTITIES.get(name) ?? all;
  const point = decimal === undefined ? parseInt(hex ?? unit ?? byte ?? "", 16) : Number(decimal);
  return point < 0x20 ? "" : point <= 0x10ffff ? String.fromCodePoint(point) : all;
}
