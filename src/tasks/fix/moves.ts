import type { Project } from "../../project/project.js";
import { refusalOf, refusalOfMove } from "../../project/save.js";
import type { Move, References, Relinking } from "./references.js";

export interface MovePlan {
  /** Each comes after the one that makes room for it. */
  moves: Move[];
  relinkings: Relinking[];
  /** Each is a sentence. */
  declined: string[];
}

/** The moves that leave every link and navigation entry working, with the edits that this takes. */
export async function planMoves(
  project: Project,
  wanted: Move[],
  references: References,
  hidesChange: (relinking: Relinking) => Promise<boolean>,
): Promise<MovePlan> {
  const reasons = new Map<Move, string>();
  // These come first, or links would be pointed at a page that never arrives.
  const refusals: string[] = [];
  const allowed: Move[] = [];
  for (const move of wanted) {
    const refusal = await refusalOfMove(project, move.from, move.to);
    if (refusal === undefined) allowed.push(move);
    else refusals.push(refusal);
  }
  // A page that stays can stand in another's way, and changes what links need.
  for (;;) {
    const open = allowed.filter((move) => !reasons.has(move));
    const moves = await inMovingOrder(project, open);
    for (const move of open.filter((each) => !moves.includes(each)))
      reasons.set(move, `${move.to} exists. Move or merge that file first.`);
    const relinkings = await references.to(moves);
    const obstacles = relinkings.flatMap((relinking) => relinking.obstacles);
    for (const relinking of obstacles.length > 0 ? [] : relinkings) {
      const reason = await objectionTo(relinking);
      if (reason !== undefined) for (const move of relinking.moves) obstacles.push([move, reason]);
    }
    for (const [move, reason] of obstacles) if (!reasons.has(move)) reasons.set(move, reason);
    if (obstacles.length > 0) continue;
    const declined = [...reasons].map(([{ from }, reason]) => `${from} was not moved, because ${reason}`);
    return { moves, relinkings, declined: [...refusals, ...declined] };
  }

  async function objectionTo(relinking: Relinking): Promise<string | undefined> {
    const refusal = await refusalOf(project, relinking.path);
    if (refusal !== undefined) return `${relinking.path} links to it. ${refusal}`;
    return (await hidesChange(relinking))
      ? `changing the link in ${relinking.path} would pass for that page's update. Update it first.`
      : undefined;
  }
}

/** A move onto a file that stays is left out. */
async function inMovingOrder(project: Project, moves: Move[]): Promise<Move[]> {
  const byTarget = new Map(moves.map((move) => [move.to, move]));
  const ordered = new Set<Move>();
  for (const [target, first] of byTarget) {
    if (await project.files.read(target)) continue;
    for (let move: Move | undefined = first; move && !ordered.has(move); move = byTarget.get(move.from))
      ordered.add(move);
  }
  return [...ordered];
}
