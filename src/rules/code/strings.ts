const SHOWN_ATTRIBUTE =
  /(?:title|alt|label|placeholder|description|content|value|text|message|caption|summary|name|heading|greeting)=$/i;
/** What comes before a string that a program reads, whatever the string says. */
export const MACHINE_CONTEXT =
  /(?:\b(?:from|import|require|include)\s*\(?|\btypeof [\w.]+ *[!=]==?|\b(?:addEventListener|querySelector|querySelectorAll|createElement)\()\s*$/;
export const CODE_ATTRIBUTE = /\b(?:class|className|style|rel|d|on\w+)=$|[\s<](?:[:@]|v-)[\w:.-]+=$/;
const PLAIN_WORD = /^[¡¿(]?(?:\p{Lu}?[\p{Ll}\p{Lo}\p{M}'’]+|\p{Lu}+|\p{Lu}\p{Ll}+(?:-\p{L}+)+)[.,:;!?…)]*$/u;
export const PLACEHOLDER = /<\p{L}[^<>]{0,60}>|(?:^|[^a-z])(?:your|my)(?:[-_ ]|\b)|path\/to\b/iu;

export function unquote(literal: string): string {
  return literal.trim().replace(/^(?:[a-zA-Z@$]{0,2}["'`]{1,3})|["'`]{1,3}$/g, "");
}

/** Whether a string is for people, unlike a path, a URL, a version or a name. `before` is the code on its left. */
export function isReadable(value: string, before: string): boolean {
  if (MACHINE_CONTEXT.test(before) || /^use (?:strict|client|server)$/.test(value)) return false;
  if (PLACEHOLDER.test(value)) return true;
  const words = value.split(/\s|\\[nt]/);
  // With no letter or digit, it is punctuation that joins the parts of a message.
  if (!/[\p{L}\p{N}]/u.test(value)) return !/[/*]/.test(value);
  if (words.length > 1) return /\p{L}/u.test(value);
  return PLAIN_WORD.test(value) || /[^\p{ASCII}]/u.test(value);
}

export function isReadableAttribute(value: string, before: string): boolean {
  if (CODE_ATTRIBUTE.test(before)) return false;
  if (/\b(?:lang|hreflang|dir)=$/.test(before) || /^<.+>$/.test(value)) return true;
  return isReadable(value, "") && (SHOWN_ATTRIBUTE.test(before) || /^\p{Lu}|\s|[^\p{ASCII}]/u.test(value));
}

/**
 * What stays of a made-up name such as `/old-path` or `span-1` when its words are translated: its numbers and file type.
 * Undefined for a string that must stay whole, such as a key, a module or a real URL.
 */
export function outlineOfName(value: string, before: string, after: string): string | undefined {
  if (MACHINE_CONTEXT.test(before) || /^\s*:/.test(after)) return undefined;
  const name = value.replace(/^https?:\/\/(?:\w+\.)?example\.\w+/, "");
  if (!/^[\p{L}\p{N}_./[\]-]+$/u.test(name) || !/\p{L}{3}/u.test(name)) return undefined;
  return `name ${name.replace(/\D/g, "")}${/\.[a-z]{1,5}$/.exec(name.includes("/") || /^[^.]+\.\w{1,4}$/.test(name) ? name : "")?.[0] ?? ""}`;
}
