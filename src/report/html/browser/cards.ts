import type { Progress } from "../../progress.js";
import type { DashboardData } from "../types.js";
import { byId, element, markChosen } from "./dom.js";
import { badge, counted, languageName } from "./labels.js";
import { routeLink, type Route } from "./route.js";

const TALLIED = ["current", "minor", "draft", "stale", "untranslated", "missing", "unverified", "orphaned"] as const;

export function showCards(data: DashboardData): void {
  byId("cards").replaceChildren(...data.locales.map((progress, column) => card(data, progress, column)));
  byId("cards").addEventListener("keydown", moveAlongCards);
}

/** The cards are one tab stop, however many there are. */
function moveAlongCards(event: KeyboardEvent): void {
  const cards = [...byId("cards").querySelectorAll("a")];
  const at = cards.findIndex((link) => link === event.target);
  const places: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: cards.length - 1 };
  const next = cards[places[event.key] ?? -1];
  if (!next || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  for (const link of cards) link.tabIndex = link === next ? 0 : -1;
  next.focus();
}

/** A card chooses its locale, or all of them if it is chosen already. */
export function linkCards({ locales }: DashboardData, route: Route): void {
  const cards = [...byId("cards").querySelectorAll("a")];
  const chosen = locales.findIndex(({ locale }) => locale === route.locale);
  cards.forEach((link, index) => {
    link.tabIndex = index === Math.max(0, chosen) ? 0 : -1;
    link.href = routeLink({ ...route, page: "", locale: index === chosen ? "" : (locales[index]?.locale ?? "") });
  });
  markChosen(byId("cards"), cards[chosen]);
}

function card(
  { rows, tags }: DashboardData,
  { locale, percent, words, errors }: Progress,
  column: number,
): HTMLElement {
  const name = languageName(locale, tags[column] ?? locale);
  const { draft = 0 } = words;
  const amounts = { ...words, draft, stale: words.stale - words.minor, unverified: words.unverified - draft };
  const parts = (["current", "minor", "draft", "stale", "untranslated", "unverified"] as const).map((state) => {
    const part = element("span", { className: state });
    part.style.width = `${(100 * amounts[state]) / (words.total || 1)}%`;
    return part;
  });
  const tally = TALLIED.flatMap((state) => {
    const amount = rows.filter(({ cells }) => cells[column]?.state === state).length;
    return amount > 0 ? [badge(state, `${amount.toLocaleString("en-US")} ${state}`)] : [];
  });
  return element(
    "a",
    {},
    element(
      "p",
      {},
      element("b", { dir: "auto" }, name),
      name !== locale && element("small", {}, locale),
      element("b", {}, percent),
    ),
    element("div", { className: "bar" }, ...parts),
    element(
      "div",
      { className: "tally" },
      element("small", {}, "Pages:"),
      ...tally,
      errors > 0 && badge("error", counted(errors, "error")),
    ),
  );
}
