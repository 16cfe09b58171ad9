import { applyEdits } from "../../document/positions.js";
import type { TextEdit } from "../../document/types.js";
import type { Finding } from "../../rules/types.js";
import { areSettled, findHarm, findHarmed, gistOf } from "../../update/harm.js";
import { textOfLines } from "../../update/lines.js";
import type { Harm, Step, UpdateContext } from "../../update/types.js";
import type { Localizers } from "../localize.js";

export type RoundContext = UpdateContext & Localizers & { findings: Finding[] };
type FindSteps = (context: UpdateContext) => Step[];

/** Takes those steps that do no harm to one text of a page. Each attempt compares the whole page, so it makes few. */
export class Round<State> {
  readonly accepted: Step[] = [];
  readonly unsure: Step[] = [];
  /** The page with the accepted steps, if there are any. */
  outcome?: State;

  constructor(
    private readonly context: RoundContext,
    /** Shared by the rounds of a page: the steps that did harm, each with the text around it then. */
    private readonly refused: Map<string, Harm>,
    private readonly look: (text: string) => Promise<{ state: State; context: RoundContext } | undefined>,
  ) {}

  async take(find: FindSteps): Promise<void> {
    const firstTry = changesIn(this.context, find);
    const found = (await this.context.learnTargets()) ? changesIn(this.context, find) : firstTry;
    const fresh: Step[] = [];
    for (const step of found) {
      const held = step.held ?? this.refused.get(this.#keyOf(step));
      if (held) this.unsure.push({ ...step, held });
      else fresh.push(step);
    }
    await this.#takeSafe(fresh, (steps, result) => areSettled(steps, found, changesIn(result, find)));
  }

  /** Splits the steps until those that do harm stand alone: by the sections that were harmed, or else in halves. */
  async #takeSafe(steps: Step[], isSettled: (steps: Step[], result: RoundContext) => boolean): Promise<void> {
    const [first] = steps;
    if (!first) return;
    const edits = [...this.accepted, ...steps].flatMap((step) => step.edits);
    const draft = overlap(edits) ? undefined : await this.look(applyEdits(this.context.translation.text, edits));
    const harm = draft
      ? (findHarm(this.context, draft.context) ?? (isSettled(steps, draft.context) ? undefined : "unsettled"))
      : overlap(edits)
        ? "overlap"
        : "finding";
    if (!harm) {
      this.accepted.push(...steps);
      this.outcome = draft?.state;
    } else if (steps.length === 1) {
      if (harm !== "overlap") this.refused.set(this.#keyOf(first), harm);
      this.unsure.push({ ...first, held: harm });
    } else {
      const harmed = draft ? findHarmed(this.context, draft.context) : new Set();
      const suspects = steps.filter(({ title }) => harmed.has(title));
      const isTelling = suspects.length > 0 && suspects.length < steps.length;
      const half = isTelling ? steps.filter((step) => !suspects.includes(step)) : steps.slice(0, steps.length >> 1);
      await this.#takeSafe(half, isSettled);
      await this.#takeSafe(
        steps.filter((step) => !half.includes(step)),
        isSettled,
      );
    }
  }

  #keyOf(step: Step): string {
    const { translation } = this.context;
    const at = step.edits[0]?.start ?? 0;
    const around = translation.sections.filter(
      ({ line, endLine }) =>
        (translation.lineStarts[line - 1] ?? 0) <= at && at <= (translation.lineStarts[endLine] ?? Infinity),
    );
    return gistOf(step) + around.map((section) => textOfLines(translation, section)).join();
  }
}

function changesIn(context: UpdateContext, find: FindSteps): Step[] {
  const { text } = context.translation;
  return find(context).filter(
    ({ edits, held }) => held ?? edits.some((edit) => edit.text !== text.slice(edit.start, edit.end)),
  );
}

function overlap(edits: TextEdit[]): boolean {
  const ordered = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  return ordered.some((edit, index) => edit.start < (ordered[index - 1]?.end ?? 0));
}
