import { z } from "zod";

const names = z.array(z.string().min(1)).default([]);

export const mergeSchema = z.strictObject({
  scope: z
    .enum(["translations", "all"])
    .optional()
    .describe("What the bot may merge. If unset, a pull request with no translation needs a written LGTM."),
  method: z.enum(["merge", "squash", "rebase"]).default("merge").describe("How the bot merges."),
  watchOnly: z.boolean().default(false).describe("Whether the bot only says what it would merge, and merges nothing."),
  allowSelfApproval: z.boolean().default(true).describe("Whether an owner may approve their own pull request."),
  codeowners: z.string().min(1).optional().describe("The path of CODEOWNERS, if it is not where GitHub looks."),
  fallbackLabel: z.string().min(1).optional().describe("The label for a pull request with a file that has no owner."),
  fallbackAssignees: names.describe("Who is assigned to such a pull request."),
  quiet: z.boolean().default(false).describe("Whether to leave out the comment that names the owners."),
  noPings: names.describe("Owners who are named without being notified."),
  ignoreChecks: names.describe("Statuses, jobs and workflows that need not pass."),
});

export type MergeConfig = z.output<typeof mergeSchema>;
