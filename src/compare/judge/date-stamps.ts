import type { BlockChange } from "../changes/diff-section.js";

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const MONTH = `(?:${MONTHS.join("|")})[a-z]{0,6}\\.?`;
const DATE = new RegExp(
  [
    String.raw`\b\d{4}[-/.年] ?\d\d?[-/.月] ?\d\d?(?!\d)`,
    String.raw`\b\d\d?(?:st|nd|rd|th)?[- ]${MONTH},?[- ]\d{4}\b`,
    String.raw`\b${MONTH} \d\d?(?:st|nd|rd|th)?,? \d{4}\b`,
  ].join("|"),
  "gi",
);
const DAY = 24 * 3600;
/** Between a tool's run and the commit of its output. */
const LONGEST_DELAY = 14 * DAY;

/** Whether a change only moves a date to the day that it was made on, as "Last updated" does. `time` is in seconds. */
export function onlyStampsDate({ before, after }: BlockChange, time: number | undefined): boolean {
  if (!before || !after || after.code || time === undefined) return false;
  if (before.text.replace(DATE, "") !== after.text.replace(DATE, "")) return false;
  const older: string[] = before.text.match(DATE) ?? [];
  const ages = (after.text.match(DATE) ?? []).flatMap((date) => (older.includes(date) ? [] : time - timeOf(date)));
  // In the east, a day starts before it does in UTC.
  return ages.length > 0 && ages.every((age) => age > -DAY && age < LONGEST_DELAY);
}

function timeOf(date: string): number {
  const [first = 0, second = 0, third = 0] = (date.match(/\d+/g) ?? []).map(Number);
  const month = MONTHS.findIndex((name) => date.toLowerCase().includes(name));
  return (month === -1 ? Date.UTC(first, second - 1, third) : Date.UTC(second, month, first)) / 1000;
}
