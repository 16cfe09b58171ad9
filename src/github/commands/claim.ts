import { analyze } from "../../analyze/analyze.js";
import type { Project } from "../../project/project.js";
import type { TranslationPlan } from "../../project/types.js";
import { UserError } from "../../support/errors.js";
import { CLAIM_DAYS, CLAIM_LABEL, findClaims, findWrittenClaims } from "../claims.js";
import { hasMarker } from "../tracking/body.js";
import { isTrusted } from "../tracking/find.js";
import { branchUrls } from "../tracking/links.js";
import { trackLocales } from "../tracking/track.js";
import type { Reply, Request } from "./request.js";

const MOST_PAGES = 5;

/** The claim is the bot's reply. A label on the issue says where to look for it. */
export async function claim(request: Request, project: Project, { path, locale }: TranslationPlan): Promise<Reply> {
  const { github, number, user } = request;
  const claims = await findWrittenClaims(github);
  const other = claims.find((each) => each.path === path && each.login !== user.login);
  if (other)
    return { text: `\`${other.login}\` has claimed \`${path}\` in #${other.number}. Ask them, or take another page.` };
  const own = new Set(claims.flatMap((each) => (each.login === user.login && each.path !== path ? each.path : [])));
  if (own.size >= MOST_PAGES)
    return {
      text: `You have claimed ${MOST_PAGES} pages within ${CLAIM_DAYS} days, which is the limit. A pull request also claims its pages.`,
    };
  const issue = { ...github.repo, issue_number: number };
  const { data } = await github.api.issues.get(issue);
  if (data.state !== "open") return { text: "A claim counts only on an open issue or pull request." };
  await github.api.issues.addLabels({ ...issue, labels: [CLAIM_LABEL] });
  const isTracking = !request.isPull && hasMarker(data.body ?? "", locale) && (await isTrusted(github, data));
  return {
    text: `\`${path}\` is yours for ${CLAIM_DAYS} days. To keep it longer, claim it again or open a pull request.`,
    claim: path,
    after: isTracking ? () => showClaim(request, project, locale) : undefined,
  };
}

async function showClaim({ github, number }: Request, project: Project, locale: string): Promise<void> {
  const outcomes = trackLocales(github, {
    report: await analyze(project, { locales: [locale] }),
    urls: await branchUrls(project, `${github.repo.owner}/${github.repo.repo}`),
    claims: await findClaims(github, project),
    numbers: { [locale]: number },
    dryRun: false,
  });
  for await (const outcome of outcomes) if (outcome.action === "fail") throw new UserError(outcome.problem);
}
