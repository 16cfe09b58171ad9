/** In the environment, the token is neither saved nor listed with the process. */
export function credentials(url: string, token: string | undefined): Record<string, string> {
  if (!token || !/^https?:/.test(url)) return {};
  const first = Number(process.env.GIT_CONFIG_COUNT) || 0;
  const key = `http.${url}.extraHeader`;
  return {
    GIT_CONFIG_COUNT: String(first + 2),
    // An empty value drops the header that actions/checkout may have saved. GitHub refuses two.
    [`GIT_CONFIG_KEY_${first}`]: key,
    [`GIT_CONFIG_VALUE_${first}`]: "",
    [`GIT_CONFIG_KEY_${first + 1}`]: key,
    [`GIT_CONFIG_VALUE_${first + 1}`]: `Authorization: Basic ${btoa(`x-access-token:${token}`)}`,
  };
}
