const LOCALE_SEGMENT = /(?<=^|\/)[a-z]{2}(?:[-_][a-z]{2,4})?(?:\/|$)/i;

/** A link target without what a translation may localize: its language segment, and a fragment within the site. */
export function linkKey(url: string): string {
  const isExternal = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url);
  const target = isExternal ? url : url.replace(/#.*/, "");
  return target.replace(LOCALE_SEGMENT, "").replace(/\/(?=$|#)/, "");
}
