import type { Range, TextEdit } from "../../document/types.js";

/** The range is the place to mend. For a fence left open, it runs from the fence to where the code should end. */
export interface FenceFault extends Range {
  message: string;
  /** Edits that turn the text into what the translator meant. They overlap no other fault's. */
  repairs: TextEdit[];
  /** Whether the repairs are the only right answer, so that they may be written to the file. */
  certain: boolean;
}
