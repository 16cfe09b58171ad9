import type { DashboardData } from "../types.js";
import { linkCards, showCards } from "./cards.js";
import { pageDetail } from "./detail.js";
import { byId } from "./dom.js";
import { Grid } from "./grid.js";
import { FILTERS, readRoute, routeLink, type Route } from "./route.js";
import { ORDER_CHOICES, STATE_CHOICES } from "./select.js";

const dashboard = JSON.parse(byId("data").textContent) as DashboardData;
const grid = new Grid(dashboard, readRoute());
const panel = byId("detail");
let onScreen: Route | undefined;

function control(name: string): HTMLInputElement | HTMLSelectElement {
  return byId(name);
}

function offer(name: string, choices: [value: string, label: string][]): void {
  control(name).append(...choices.map(([value, label]) => new Option(label, value)));
}

/** Makes the screen match the URL. A choice that is not on offer, as in an old link, falls back to the default. */
function render(): void {
  const [route, previous] = [readRoute(), onScreen];
  for (const name of FILTERS) {
    const input = control(name);
    if (input.value !== route[name]) input.value = route[name];
    if (input.value !== route[name]) input.value = route[name] = "";
  }
  onScreen = route;
  linkCards(dashboard, route);
  if (FILTERS.some((name) => route[name] !== previous?.[name])) grid.filter(route);
  grid.markOpen(route);
  if (route.page !== previous?.page) showPage(route, previous?.page);
}

function showPage(route: Route, previousPage: string | undefined): void {
  const content = pageDetail(dashboard, route);
  const hadFocus = panel.contains(document.activeElement);
  panel.replaceChildren(...(content ?? []));
  panel.hidden = !content;
  document.body.classList.toggle("open", !panel.hidden);
  if (content) {
    panel.scrollTop = 0;
    panel.focus();
  } else if (previousPage && (hadFocus || document.activeElement === document.body)) grid.focus(previousPage);
}

/** Unlike a fragment link, this does not scroll to the top when the fragment is empty. */
function go(link: string, method: "pushState" | "replaceState" = "pushState"): void {
  history[method](null, "", link);
  render();
}

function onFilter(name: (typeof FILTERS)[number]): void {
  // Typing must not fill the history.
  go(routeLink({ ...readRoute(), [name]: control(name).value, page: "" }), name === "q" ? "replaceState" : "pushState");
}

function onClick(event: MouseEvent): void {
  const link = (event.target as Element).closest("a")?.getAttribute("href");
  if (!link?.startsWith("#") || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  if (link === location.hash) panel.focus();
  else go(link);
}

/** On a narrow screen the open page hides the search box. */
function focusSearch(): void {
  if (control("q").offsetParent === null) go(routeLink({ ...readRoute(), page: "" }));
  control("q").focus();
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const isTyping = event.target === control("q");
  if (event.key === "Escape" && !panel.hidden) go(routeLink({ ...readRoute(), page: "" }));
  else if (event.key === "/" && !isTyping) focusSearch();
  else if (isTyping && (event.key === "ArrowDown" || event.key === "Enter")) grid.focus();
  else return;
  event.preventDefault();
}

offer("locale", [["", "All locales"], ...dashboard.locales.map(({ locale }): [string, string] => [locale, locale])]);
const hasDrafts = dashboard.locales.some(({ sections }) => sections.draft > 0);
offer(
  "state",
  Object.entries(STATE_CHOICES).filter(([state]) => hasDrafts || state !== "draft"),
);
offer("order", Object.entries(ORDER_CHOICES));
for (const name of FILTERS) control(name).addEventListener("input", () => onFilter(name));
addEventListener("click", onClick);
addEventListener("keydown", onKey);
addEventListener("hashchange", render);
showCards(dashboard);
render();
