const OPENER = /^[ \t]*(`{3,}(?!`)(?=[^`]*$)|~{3,})/;
const CLOSER = /^[ \t>]*(`{3,}|~{3,})[ \t]*$/;

/** Follows fenced code line by line, for the passes that come before a parser. */
export class FenceTracker {
  private fence: string | undefined;

  get isOpen(): boolean {
    return this.fence !== undefined;
  }

  /** Whether the line is a fence or lies between two. Its content begins at `start`, past any list or quote marker. */
  read(line: string, start = 0): boolean {
    if (this.fence === undefined) {
      this.fence = OPENER.exec(line.slice(start))?.[1];
      return this.isOpen;
    }
    if (CLOSER.exec(line)?.[1]?.startsWith(this.fence)) this.fence = undefined;
    return true;
  }
}
