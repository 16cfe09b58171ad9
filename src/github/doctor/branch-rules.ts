import { z } from "zod";
import type { GitHubClient } from "../client.js";

/** Gives a reply's data, or notes that the token may not read `what`. */
export type Read = <Data>(what: string, request: Promise<{ data: Data }>) => Promise<Data | undefined>;

/** What rulesets and branch protection together ask of the merge bot. */
export interface BranchRules {
  /** Each ruleset's list. */
  allowedMethods: string[][];
  needsReview: boolean;
  needsOwnersReview: boolean;
  needsSignatures: boolean;
  needsLinearHistory: boolean;
  needsFreshBranch: boolean;
  hasQueue: boolean;
  restrictsUpdates: boolean;
  restrictsPushes: boolean;
}

const Rule = z.object({
  type: z.string(),
  ruleset_id: z.number().optional(),
  parameters: z
    .object({
      allowed_merge_methods: z.array(z.string()),
      required_approving_review_count: z.number(),
      require_code_owner_review: z.boolean(),
      require_last_push_approval: z.boolean(),
      strict_required_status_checks_policy: z.boolean(),
    })
    .partial()
    .default({}),
});

/** GitHub does not say which App the bot is. So with an App's token, a rule that some App may bypass is left out. */
export async function readBranchRules(
  { api, repo }: GitHubClient,
  branch: string,
  hasAppToken: boolean,
  read: Read,
): Promise<BranchRules> {
  const listed = await read("the branch's rules", api.repos.getBranchRules({ ...repo, branch, per_page: 100 }));
  let rules = (listed ?? []).flatMap((rule) => Rule.safeParse(rule).data ?? []);
  for (const ruleset_id of new Set(hasAppToken ? rules.flatMap((rule) => rule.ruleset_id ?? []) : [])) {
    const ruleset = await read("who may bypass the rules", api.repos.getRepoRuleset({ ...repo, ruleset_id }));
    if (ruleset?.bypass_actors?.some(({ actor_type }) => actor_type === "Integration"))
      rules = rules.filter((rule) => rule.ruleset_id !== ruleset_id);
  }
  const protection = await read("the branch's protection", api.repos.getBranchProtection({ ...repo, branch }));
  const admitsBot = (apps: ({ slug?: string } | null)[] = []): boolean =>
    apps.some((app) => hasAppToken !== (app?.slug === "github-actions"));
  const { required_pull_request_reviews: required, restrictions } = protection ?? {};
  const reviews = admitsBot(required?.bypass_pull_request_allowances?.apps) ? undefined : required;

  const has = (type: string): boolean => rules.some((rule) => rule.type === type);
  const settings = rules.map(({ parameters }) => parameters);
  const needsOwnersReview =
    settings.some((each) => each.require_code_owner_review) || reviews?.require_code_owner_reviews === true;
  return {
    allowedMethods: settings.flatMap(({ allowed_merge_methods: methods }) => (methods ? [methods] : [])),
    needsReview:
      needsOwnersReview ||
      [...settings, reviews].some((each) => each?.required_approving_review_count || each?.require_last_push_approval),
    needsOwnersReview,
    needsSignatures: has("required_signatures") || protection?.required_signatures?.enabled === true,
    needsLinearHistory: has("required_linear_history") || protection?.required_linear_history?.enabled === true,
    needsFreshBranch:
      settings.some((each) => each.strict_required_status_checks_policy) ||
      protection?.required_status_checks?.strict === true,
    hasQueue: has("merge_queue"),
    restrictsUpdates: has("update") || protection?.lock_branch?.enabled === true,
    restrictsPushes: restrictions !== undefined && !admitsBot(restrictions.apps),
  };
}
