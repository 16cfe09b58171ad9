export interface Provider {
  /** What messages call it. */
  name: string;
  /** The most that one request may hold. `size` is in the units of `sizeOf`, or else in characters. */
  limits: { texts: number; size: number; atOnce: number };
  sizeOf?: (html: string) => number;
  /** Gives the HTML fragments back in order, with undefined for any that the reply left out. */
  translate(fragments: string[], from: string, to: string): Promise<(string | undefined)[]>;
  /** A language model has this too: it writes one fragment of a translation, knowing what stands around it. */
  draft?(brief: Brief, from: string, to: string): Promise<string | undefined>;
}

/** All but `style` and `terms` is HTML. */
export interface Brief {
  source: string;
  older?: string;
  current?: string;
  terms: string[];
  style?: string;
  examples: { source: string; translation: string }[];
}

/** A failure whose message is fit for a public comment: it never quotes a reply, a URL or a key. */
export class ProviderError extends Error {
  override name = "ProviderError";

  /** After a refusal, no later request can succeed. After an outage, one might. */
  constructor(
    message: string,
    readonly kind: "request" | "outage" | "refusal" = "request",
  ) {
    super(message);
  }
}

const MAX_REPLY_BYTES = 5_000_000;

export async function readReply(stream: AsyncIterable<Uint8Array>): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) throw new ProviderError("sent too long a reply");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
