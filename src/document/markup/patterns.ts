const compiled = new Map<RegExp, Map<string, RegExp>>();

/** A site's pattern with other flags, and with `after` at its end. Each is compiled once. */
export function compile(pattern: RegExp, flags: string, after = ""): RegExp {
  const variants = compiled.get(pattern) ?? new Map<string, RegExp>();
  compiled.set(pattern, variants);
  const variant = variants.get(flags + after) ?? new RegExp(`(?:${pattern.source})${after}`, pattern.flags + flags);
  variants.set(flags + after, variant);
  return variant;
}

export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | undefined {
  const sticky = pattern.sticky ? pattern : compile(pattern, "y");
  sticky.lastIndex = offset;
  return sticky.exec(text) ?? undefined;
}

/** A match that runs from the offset to the end of a line, with the places of its groups. */
export function matchLine(pattern: RegExp, text: string, offset: number): RegExpExecArray | undefined {
  return matchAt(compile(pattern, "dmy", "(?=[ \\t]*$)"), text, offset);
}

export function lineEndAt(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end === -1 ? text.length : end;
}
