import { analyze } from "../analyze/analyze.js";
import { decodeText } from "../document/decode.js";
import type { Project } from "../project/project.js";
import { RECORDS_FOLDER } from "../project/records.js";
import { paragraphs, wrap } from "../report/layout.js";
import { count } from "../report/text.js";
import { describeOpen, formatCard, placeName } from "../report/triage.js";
import { location, nextStep, type View } from "../report/view.js";
import { findOnDisk } from "../storage/files/walk.js";
import { UserError } from "../support/errors.js";
import { acceptChange, takeBack, waiveChange, type Written } from "../tasks/triage-answers.js";
import { listChanges, localesOf, type Place, type TriageItem } from "../tasks/triage.js";
import { askKey, releaseKeys } from "./keys.js";
import { openEditor } from "./open-editor.js";
import { print, printError } from "./terminal.js";

const PLACE_KEYS = [..."123456789abcdefghijklmnopqrstuvwxyz"];

/** An answer that can be undone. A skip writes nothing. */
interface Answer {
  at: number;
  written: Written[];
}

/** Shows one change after another, and saves each answer before the next. */
export class Walk {
  /** A settled change keeps its position, and has no places. */
  readonly #items: TriageItem[];
  /** The translations that were selected, by their source. */
  readonly #selected: { sourcePath: string; path: string }[];
  readonly #answers: Answer[] = [];
  readonly #edited = new Set<string>();
  #at = 0;
  #shown = "";
  #isStopped = false;

  constructor(
    private readonly project: Project,
    items: TriageItem[],
    private readonly view: View,
  ) {
    this.#items = [...items];
    this.#selected = items.flatMap(({ sourcePath, places }) => places.map(({ path }) => ({ sourcePath, path })));
  }

  async run(): Promise<void> {
    print(`${describeOpen(this.#items)} Each answer is saved at once.\n`);
    while (!this.#isStopped) {
      while (this.#items[this.#at]?.places.length === 0) this.#at++;
      try {
        await this.#step(this.#items[this.#at]);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        printError(error.message);
      }
    }
    releaseKeys();
    print(`\n${this.#summary()}`);
  }

  /** With no item left, the last answer can still be undone. */
  async #step(item: TriageItem | undefined): Promise<void> {
    const choices = {
      ...(item && { y: `still right in ${localesOf(item).join(", ")}`, w: "waive for all", e: "edit", s: "skip" }),
      ...(this.#answers.length > 0 && { u: "undo" }),
      q: "quit",
    };
    const card = item ? await this.#card(item) : "\nThat was the last change.\n";
    // The same card again would push the reason for a refusal off the screen.
    const text = card === this.#shown ? "" : card;
    this.#shown = card;
    const key = item || this.#answers.length > 0 ? await this.#ask(text, choices) : undefined;
    if (key === "u") return this.#undo();
    if (!item || key === undefined || key === "q") this.#isStopped = true;
    else if (key === "s") this.#answers.push({ at: this.#at++, written: [] });
    else if (key === "e") await this.#edit(item);
    else if (key === "w") await this.#waive(item);
    else await this.#accept(item);
  }

  async #card(item: TriageItem): Promise<string> {
    const pages = new Map<string, string[]>();
    for (const { path } of item.places) pages.set(path, decodeText(await this.#read(path)).text.split(/\r?\n/));
    return formatCard(item, `${this.#at + 1} of ${this.#items.length}`, pages, this.view);
  }

  async #read(path: string): Promise<Uint8Array> {
    return (await this.project.files.read(path).catch(() => null)) ?? new Uint8Array();
  }

  #ask(text: string, choices: Record<string, string>): Promise<string | undefined> {
    const { colors, width } = this.view;
    // A choice is never broken over two lines.
    const labels = Object.entries(choices).map(([key, label]) =>
      `${colors.cyan(`[${key}]`)} ${label}`.replaceAll(" ", "\0"),
    );
    const menu = wrap(`${labels.join("  ")} >`, width - 10).join("\n");
    return askKey(text, menu.replaceAll("\0", " "), Object.keys(choices));
  }

  async #accept(item: TriageItem): Promise<void> {
    try {
      this.#answers.push({ at: this.#at, written: await acceptChange(this.project, item) });
    } finally {
      await this.#refresh(item);
    }
  }

  async #waive(item: TriageItem): Promise<void> {
    this.#answers.push({ at: this.#at, written: await waiveChange(this.project, item) });
    await this.#refresh(item);
    const left = this.#items[this.#at];
    if (left?.places.length !== item.places.length) return;
    if (left.change.minor && !item.change.minor)
      return print("The words are waived. A link or setting is still behind, which is minor.\n");
    await this.#undo();
    throw new UserError("A waiver does not settle this change, so none was saved. Press y if the text is still right.");
  }

  async #edit(item: TriageItem): Promise<void> {
    const place = await this.#choose(item.places);
    if (!place) return;
    const before = await this.#read(place.path);
    try {
      releaseKeys();
      openEditor(findOnDisk(this.project.root, place.path), place.line);
    } finally {
      if (Buffer.compare(before, await this.#read(place.path)) !== 0) {
        this.#edited.add(place.path);
        await this.#refresh(item);
        const isOpen = this.#items[this.#at]?.places.some(({ path }) => path === place.path);
        print(
          isOpen
            ? "Your edit is saved, but the change is still open. If the text is right now, press y.\n"
            : "Your edit settled it.\n",
        );
      }
    }
  }

  async #choose(places: Place[]): Promise<Place | undefined> {
    if (places.length === 1) return places[0];
    const keys = PLACE_KEYS.slice(0, places.length);
    const list = places.slice(0, keys.length).map((place, at) => `  [${keys[at]}] ${placeName(place, this.view)}\n`);
    const key = await askKey(list.join(""), "Which one? Escape goes back >", keys);
    return places[keys.indexOf(key ?? "")];
  }

  async #undo(): Promise<void> {
    const answer = this.#answers.pop();
    const item = answer && this.#items[answer.at];
    if (!item) return;
    await takeBack(this.project, answer.written);
    this.#at = answer.at;
    await this.#refresh(item);
  }

  /** Compares the page again, since an answer may move its lines, or settle or uncover other changes. */
  async #refresh({ sourcePath }: TriageItem): Promise<void> {
    const paths = this.#selected.flatMap((each) => (each.sourcePath === sourcePath ? each.path : []));
    const { pages } = await analyze(this.project, { paths, lenient: true });
    const fresh = new Map(listChanges(pages).map((item) => [item.id, item]));
    for (const [at, item] of this.#items.entries()) {
      if (item.sourcePath === sourcePath) this.#items[at] = fresh.get(item.id) ?? { ...item, places: [] };
      fresh.delete(item.id);
    }
    this.#items.push(...fresh.values());
  }

  #summary(): string {
    const { view } = this;
    const open = this.#items.filter(({ places }) => places.length > 0).length;
    const isRecorded = this.#answers.some(({ written }) => written.length > 0);
    const files = [...(isRecorded ? [RECORDS_FOLDER] : []), ...this.#edited];
    return paragraphs([
      [
        `Settled ${count(this.#items.length - open, "change")}. ${open === 0 ? "None is open." : `Still open: ${open}.`}`,
      ],
      files.length > 0 ? ["To share your work, commit:", ...files.map((path) => `  ${location(view.file(path))}`)] : [],
      this.#edited.size > 0 ? nextStep("Check your edits first", `${view.command("check")} --since HEAD`, view) : [],
    ]);
  }
}
