import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { runBot } from "../../src/github/merge/bot.js";
import { World } from "../support/merge-world.js";

// The histories repeat a few comments, and reading them again would be half of the time. The real code reads each once.
vi.mock("../../src/github/merge/wording.js", async (importOriginal) => {
  const readers = await importOriginal<Record<string, (body: string) => unknown>>();
  const remembering = (read: (body: string) => unknown) => {
    const known = new Map<string, unknown>();
    return (...args: [string]) => {
      if (args.length !== 1 || typeof args[0] !== "string")
        throw new Error("Only a function of one text can be remembered.");
      if (!known.has(args[0])) known.set(args[0], read(args[0]));
      return known.get(args[0]);
    };
  };
  return Object.fromEntries(Object.entries(readers).map(([name, read]) => [name, remembering(read)]));
});

/** Set TRANSDRIFT_HISTORIES=10000 for the full run. */
const SEQUENCES = Number(process.env.TRANSDRIFT_HISTORIES ?? 1000);
const pause = async () => undefined;

test(`in ${SEQUENCES} random histories, only approved commits merge, and an approved green one always does`, async () => {
  const merges = { early: 0, atTheEnd: 0 };
  const happened = new Set<string>();
  for (const choices of fc.sample(fc.array(fc.nat(9999), { minLength: 150, maxLength: 150 }), {
    seed: 5,
    numRuns: SEQUENCES,
    unbiased: true,
  })) {
    const world = new World(choices);
    const run = async () => {
      const options = { pause, now: () => world.clock, isSweep: world.pick(4) === 0 };
      const greetings = () => world.statements.filter(({ body }) => body.includes("transdrift-owners")).length;
      const before = greetings();
      await runBot(world.api, options).catch((error) => expect(error.message).toBe("API failure"));
      if (world.isAlone && (options.isSweep || world.isDraft) && greetings() > before) world.wrongs.push("pinged");
    };
    for (let step = 0; step < 32 && !world.merged; step++) {
      const kind = world.pick(10);
      world.isAlone = kind !== 9;
      if (kind < 7) world.act();
      else if (world.isQueued && world.pick(2) === 0) await world.runQueue();
      else await Promise.all(kind === 9 ? [run(), run()] : [run()]);
    }
    merges[world.merged ? "early" : "atTheEnd"]++;
    Object.assign(world, { isCalm: true, isAlone: true });
    await run();
    await run();
    if (!world.merged) world.approveAndPass();
    await run();
    await world.runQueue();
    for (const name of Object.keys(world.counts)) happened.add(name);
    expect(world.wrongs, world.log.join("\n")).toEqual([]);
    expect(world.merged, world.log.join("\n")).toBeDefined();
  }
  // Otherwise the histories would be too hostile to test anything.
  expect(merges.early).toBeGreaterThan(SEQUENCES / 20);
  expect([...happened]).toEqual(
    expect.arrayContaining([
      "base moved",
      "dequeued",
      "merged by the queue",
      "review started",
      "merged bot",
      "merged lib",
      "merged waiver",
    ]),
  );
}, 1_200_000);
