/** The web address of a git remote, without any password. */
export function webUrl(remote: string): string | undefined {
  const [, host, path] =
    /^(?:https?:\/\/(?:[^/]*@)?|ssh:\/\/(?:[^/]*@)?|[\w.-]+@)([\w.-]+)(?::\d+)?[:/]([\w./-]+?)(?:\.git)?\/?$/.exec(
      remote.trim(),
    ) ?? [];
  return host && path ? `https://${host}/${path}` : undefined;
}
