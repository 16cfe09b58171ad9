import { found, route, type Call } from "./route.js";
import { userView } from "./views.js";

function teamOf({ store, params }: Call<unknown>) {
  const team = store.teams.get(`${params.org}/${params.team_slug}`.toLowerCase());
  return found(!team?.hidden && team);
}

export const peopleRoutes = [
  route("GET /orgs/{org}/teams/{team_slug}", (call) => {
    const { id, members } = teamOf(call);
    const { org, team_slug: slug } = call.params;
    return { id, slug, name: slug, members_count: members.length, organization: { login: org } };
  }),
  route("GET /orgs/{org}/teams/{team_slug}/members", (call) =>
    call.page(teamOf(call).members).map((login) => userView(call.store, login)),
  ),
  route("GET /orgs/{org}/teams/{team_slug}/memberships/{username}", (call) => {
    const { members, pending } = teamOf(call);
    const isUser = (login: string) => login.toLowerCase() === call.params.username!.toLowerCase();
    found(members.some(isUser) || pending.some(isUser));
    return { role: "member", state: members.some(isUser) ? "active" : "pending" };
  }),
  route("GET collaborators/{username}/permission", ({ store, params }) => {
    const role = store.permissionOf(params.username!);
    const permission = role === "maintain" ? "write" : role === "triage" ? "read" : role;
    return { permission, role_name: role, user: { ...userView(store, params.username!), role_name: role } };
  }),
];
