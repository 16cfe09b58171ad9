// The package ships this type, so this file imports nothing.

/** The parts of Danger's language that a review uses. */
export interface DangerTools {
  danger: { github?: { pr?: unknown } };
  markdown: (message: string) => void;
  fail: (message: string) => void;
}
