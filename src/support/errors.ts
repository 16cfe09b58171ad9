/** A failure that the user can mend. Its message names the file, the cause and the remedy. */
export class UserError extends Error {
  override name = "UserError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The source is at an address that only the user may decide to reach. */
export class NotFetched extends UserError {}
