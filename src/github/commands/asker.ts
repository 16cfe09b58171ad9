interface Sides {
  head: { ref: string; repo: { id: number } | null };
  base: { repo: { id: number } };
}

/** The kind of proposal that a person's commands on one subject share. It starts the branch's name. */
export function kindFor(login: string, subject: string): string {
  return `by-${login}/${subject}`;
}

/** Whose command a pull request came from. The branch tells, as only a writer can name one outside a fork. */
export function askerOf({ head, base }: Sides): string | undefined {
  return head.repo?.id === base.repo.id ? /^transdrift\/by-([^/]+)\//.exec(head.ref)?.[1] : undefined;
}
