import type { Cell, DashboardData, Row } from "../types.js";
import { byId, element, markChosen } from "./dom.js";
import { badge, counted, findingBadges, pathLabel } from "./labels.js";
import { routeLink, type Route } from "./route.js";
import { selectRows, type Shown } from "./select.js";

const BATCH_ROWS = 100;
const ROW_STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10 };

/** The page by locale table. It is one tab stop, and rows are added as they come near the screen. */
export class Grid {
  private readonly body = byId<HTMLTableSectionElement>("rows");
  private readonly more = byId("more");
  private readonly links = new Map<string, HTMLAnchorElement>();
  private readonly nearEnd = new IntersectionObserver((entries) => {
    if (entries.some(({ isIntersecting }) => isIntersecting)) this.addRows();
  });
  private shown: Shown = { rows: [], columns: [] };
  private tabStop: HTMLElement | undefined;

  constructor(
    private readonly data: DashboardData,
    private route: Route,
  ) {
    this.more.addEventListener("click", () => {
      const firstNew = this.body.rows.length;
      this.addRows();
      this.body.rows[firstNew]?.querySelector("a")?.focus();
    });
    this.body.addEventListener("keydown", (event) => this.move(event));
    this.body.addEventListener("focusin", ({ target }) => {
      if (target instanceof HTMLAnchorElement) this.setTabStop(target);
    });
  }

  filter(route: Route): void {
    this.route = route;
    this.shown = selectRows(this.data, route);
    const { rows, columns } = this.shown;
    const titles = ["Page", ...columns.map((column) => this.data.locales[column]?.locale)];
    byId("columns").replaceChildren(element("tr", {}, ...titles.map((title) => element("th", {}, title))));
    byId("count").textContent =
      rows.length === 0
        ? "No page matches. Try a shorter search, or another state."
        : `${rows.length.toLocaleString("en-US")} of ${counted(this.data.rows.length, "page")}`;
    this.links.clear();
    this.body.replaceChildren();
    this.addRows();
    this.setTabStop(this.body.querySelector("a") ?? undefined);
  }

  markOpen(route: Route): void {
    this.route = route;
    markChosen(this.body, this.links.get(route.page));
  }

  focus(path = ""): void {
    (this.links.get(path) ?? this.tabStop ?? byId("q")).focus();
  }

  private setTabStop(link: HTMLElement | undefined): void {
    if (this.tabStop) this.tabStop.tabIndex = -1;
    this.tabStop = link;
    if (link) link.tabIndex = 0;
  }

  private addRows(): void {
    const start = this.body.rows.length;
    this.body.append(...this.shown.rows.slice(start, start + BATCH_ROWS).map((row) => this.tableRow(row)));
    this.more.hidden = this.body.rows.length === this.shown.rows.length;
    this.nearEnd.disconnect();
    const marker = this.body.rows[this.body.rows.length - BATCH_ROWS / 5];
    if (marker && !this.more.hidden)
      for (const row of [marker, this.body.lastElementChild ?? marker]) this.nearEnd.observe(row);
    this.markOpen(this.route);
  }

  private tableRow({ name, cells }: Row): HTMLElement {
    const header = element("th", {}, ...pathLabel(name));
    header.scope = "row";
    const links = this.shown.columns.map((column) => {
      const cell = cells[column];
      return element("td", {}, cell ? this.cellLink(cell, this.data.locales[column]?.locale ?? "") : undefined);
    });
    return element("tr", {}, header, ...links);
  }

  private cellLink(cell: Cell, locale: string): HTMLElement {
    const size = cell.sections ? counted(cell.sections.length, "section") : cell.words && counted(cell.words, "word");
    const notes = [...(size ? [size] : []), ...findingBadges(cell)];
    const link = element(
      "a",
      { href: routeLink({ ...this.route, page: cell.path }) },
      element("span", { className: "code" }, `${locale} `),
      badge(cell.state),
      element("small", {}, ...notes.flatMap((note) => [note, " "])),
    );
    link.tabIndex = -1;
    this.links.set(cell.path, link);
    return link;
  }

  private move(event: KeyboardEvent): void {
    const cell = (event.target as HTMLElement).closest("td");
    const row = cell?.closest("tr");
    if (!cell || !row || event.altKey || event.ctrlKey || event.metaKey) return;
    const step = ROW_STEPS[event.key];
    const across = [...row.querySelectorAll("a")];
    const place = across.findIndex((link) => link.parentElement === cell);
    const sideways: Record<string, number> = {
      ArrowLeft: place - 1,
      ArrowRight: place + 1,
      Home: 0,
      End: across.length - 1,
    };
    if (step === undefined && !(event.key in sideways)) return;
    event.preventDefault();
    if (step === undefined) return across[sideways[event.key] ?? place]?.focus();
    const wanted = Math.max(0, Math.min(row.sectionRowIndex + step, this.shown.rows.length - 1));
    if (wanted >= this.body.rows.length) this.addRows();
    const next = this.body.rows[wanted];
    // An orphan's row has one locale only.
    (next?.cells[cell.cellIndex]?.querySelector("a") ?? next?.querySelector("a"))?.focus();
  }
}
