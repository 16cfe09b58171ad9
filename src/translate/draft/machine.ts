import { hash } from "node:crypto";
import type { BackTranslationConfig } from "../../config/back-translation.js";
import type { Cache } from "../../storage/cache.js";
import { runJobs, sizeFor, type Job } from "../batches.js";
import type { Brief, Provider } from "../provider.js";
import { createProvider } from "../providers.js";
import { judgeReply, type Verdict } from "./judge.js";
import type { Request } from "./parts.js";

/** A request with all that goes out for it. */
export interface Order extends Request, Pick<Brief, "terms" | "style" | "examples"> {
  from: string;
  to: string;
}

/** `isFinal` after a second try, which a later run does not pay for again. */
interface Stored {
  reply: string;
  isFinal: boolean;
}

/** A provider behind a cache and a cap on characters, for one run. */
export class Machine {
  readonly provider: Provider;
  sent = 0;
  /** Why nothing more can be sent. */
  stopped?: string;
  #hasLostRequest = false;
  readonly #replies = { sound: 0, unusable: 0 };
  readonly #known = new Map<string, Stored>();
  /** What has had its two tries in this run. */
  readonly #spent = new Set<string>();

  constructor(
    readonly settings: BackTranslationConfig,
    private readonly cache: Cache,
    private readonly onReplies: (count: number) => void = () => undefined,
  ) {
    this.provider = createProvider(settings, process.env, true);
  }

  /** An engine left a request unanswered, or not one reply could be used. A model may refuse some blocks. */
  get hasFailed(): boolean {
    return this.#hasLostRequest || (this.#replies.unusable > 0 && this.#replies.sound === 0);
  }

  get isModel(): boolean {
    return this.provider.draft !== undefined;
  }

  /** The characters that would go out for some orders now. */
  costOf(orders: Order[]): number {
    const fresh = new Map(
      orders.flatMap((order) => (this.#recall(order) ? [] : [[this.#entryOf(order), order] as const])),
    );
    return [...fresh.values()].reduce((sum, order) => sum + this.#sizeOf(order), 0);
  }

  /** For a dry run: counts orders as sent. */
  pretend(orders: Order[]): void {
    this.sent += this.costOf(orders);
    for (const order of orders) this.#known.set(this.#entryOf(order), { reply: "", isFinal: true });
  }

  fits(order: Order): boolean {
    return this.isModel || sizeFor(this.provider, order.sent.html) <= this.provider.limits.size;
  }

  /** The orders share their two locales. A retry sends again what was answered only once. */
  async translate(orders: Order[], isRetry: boolean): Promise<Map<Order, Verdict>> {
    const jobs = new Map<string, Job & { order: Order }>();
    for (const order of orders) {
      const [entry, known, size] = [this.#entryOf(order), this.#recall(order), this.#sizeOf(order)];
      if (
        jobs.has(entry) ||
        (known && (known.isFinal || !isRetry)) ||
        this.stopped ||
        this.sent + size > this.settings.maxCharacters
      )
        continue;
      if (this.#spent.has(entry)) continue;
      if (isRetry) this.#spent.add(entry);
      this.sent += size;
      jobs.set(entry, { locale: order.from, html: entry, order });
    }
    const { provider } = this;
    const byEntry: Provider = {
      ...provider,
      limits: { ...provider.limits, ...(this.isModel && { texts: 1 }) },
      sizeOf: (entry) => sizeFor(provider, jobs.get(entry)?.order.sent.html ?? ""),
      translate: (entries) =>
        this.#send(
          entries.flatMap((entry) => jobs.get(entry)?.order ?? []),
          isRetry,
        ),
    };
    const stop = await runJobs([...jobs.values()], byEntry, orders[0]?.to ?? "", Infinity);
    if (stop) this.stopped = `${provider.name} ${stop.message}`;
    const verdicts = new Map(
      orders.map((order): [Order, Verdict] => {
        const job = jobs.get(this.#entryOf(order));
        const reply = job ? job.reply : this.#recall(order)?.reply;
        if (reply !== undefined) return [order, this.#judge(order, reply)];
        const cause = job?.failure ?? (job ? "gave no translation" : undefined);
        this.#hasLostRequest ||= isRetry && job?.failure !== undefined && !this.isModel;
        return [order, { fault: cause ? `${provider.name} ${cause}` : (this.stopped ?? "") }];
      }),
    );
    for (const verdict of verdicts.values()) {
      if (!("fault" in verdict)) this.#replies.sound++;
      else if (verdict.fault !== "") this.#replies.unusable++;
    }
    return verdicts;
  }

  /** Replies are stored as they come, so that a run that is cut off has not paid in vain. */
  async #send(orders: Order[], isFinal: boolean): Promise<(string | undefined)[]> {
    const [first] = orders;
    if (!first) return [];
    const replies = this.provider.draft
      ? [await this.provider.draft(briefOf(first), first.from, first.to)]
      : await this.provider.translate(
          orders.map(({ sent }) => sent.html),
          first.from,
          first.to,
        );
    for (const [index, order] of orders.entries()) {
      const reply = replies[index];
      // An engine would give the same bad reply again. A model may do better another time.
      if (reply === undefined || (this.isModel && "fault" in this.#judge(order, reply))) continue;
      this.#known.set(this.#entryOf(order), { reply, isFinal });
      await this.cache.write(this.#entryOf(order), { reply, isFinal });
    }
    this.onReplies(orders.length);
    return replies;
  }

  #judge({ sent, current }: Order, reply: string): Verdict {
    const verdict = judgeReply(sent, reply, { isModel: this.isModel, current: current?.text });
    return "fault" in verdict ? { fault: `The reply ${verdict.fault}` } : verdict;
  }

  #recall(order: Order): Stored | undefined {
    const entry = this.#entryOf(order);
    // The cache's checksum shows that this build wrote the value.
    return this.#known.get(entry) ?? (this.cache.read(entry) as Stored | undefined);
  }

  /** Examples are left out, since every new translation could change them. */
  #entryOf({ from, to, sent, older, current, terms, style }: Order): string {
    const { provider, url, model, commands } = this.settings;
    const asked = [provider, url, model, commands, from, to, sent.html, older, current?.html, terms, style];
    return `drafted-${hash("sha256", JSON.stringify(asked)).slice(0, 32)}`;
  }

  #sizeOf(order: Order): number {
    const { source, older = "", current = "", terms, style = "", examples } = briefOf(order);
    return [
      source,
      older,
      current,
      style,
      ...terms,
      ...examples.flatMap((each) => [each.source, each.translation]),
    ].join("").length;
  }
}

function briefOf({ sent, older, current, terms, style, examples }: Order): Brief {
  return { source: sent.html, older, current: current?.html, terms, style, examples };
}
