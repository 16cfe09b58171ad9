import type { Range, TextEdit } from "../types.js";
import type { Progress } from "./costs.js";
import type { Line } from "./lines.js";

/** The range is the place to mend. For a fence left open, it runs from the fence to where the code should end. */
export interface FenceFault extends Range {
  message: string;
  /** Edits that turn the text into what the translator meant. They overlap no other fault's. */
  repairs: TextEdit[];
  /** Whether the repairs are the only right answer, so that they may be written to the file. */
  certain: boolean;
  /** Nothing proves that readers lose anything by it. */
  isMild?: boolean;
  /** Its only harm is that what follows it shows as code. */
  leavesOpen?: boolean;
  /** Where the source has the fence, with the text on both sides of it. */
  source?: Range;
}

/** A code block as the translator meant it. */
export interface MeantBlock extends OpenBlock {
  closing: "sound" | "mistyped" | "labelled" | "glued" | "missing" | "late";
  /** The line of the closing fence, unless that is missing. */
  closer?: Line;
  /** Whether a late closing fence follows plain prose, and so cannot belong to more code. */
  afterProse?: boolean;
}

export interface OpenBlock {
  /** `lost` is missing along with the closing fence of the block before. */
  opening: "sound" | "mistyped" | "short" | "glued" | "missing" | "lost";
  /** The line of the opening fence, or without one the first line of code. */
  opener: Line;
  /** Unknown where the opening fence does not tell. */
  marker: string | undefined;
  gluedCode: string | undefined;
  /** The last line of code that is not blank. */
  last: Line;
  progress: Progress;
  previous: MeantBlock | undefined;
}
