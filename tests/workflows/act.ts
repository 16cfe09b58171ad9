import { execFile, execFileSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import type { GitHub } from "../support/github/index.js";
import { tempFolder } from "../support/repo.js";

const STAND_INS = join(import.meta.dirname, "actions");

export interface Outcome {
  /** The result of each job that was not skipped, by its id. */
  jobs: Record<string, string>;
  log: string;
}

/** Runs the repository's workflows with act, on the host. Only npm may reach beyond loopback. `settings` go to act. */
export function runnerFor(github: GitHub, ...settings: string[]) {
  const { repo } = github.git;
  const store = tempFolder();
  const npmSetting = (name: string) => execFileSync("npm", ["config", "get", name], { encoding: "utf8" }).trim();
  const inherited = Object.entries(process.env).filter(([name]) =>
    /^(PATH|NODE_EXTRA_CA_CERTS|npm_config_(registry|cafile))$/i.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    ACT_DISABLE_VERSION_CHECK: "1",
    DOCKER_HOST: github.url.replace("http", "tcp"),
    GIT_ALLOW_PROTOCOL: "file",
    npm_config_cache: npmSetting("cache"),
    npm_config_userconfig: npmSetting("userconfig"),
    npm_config_prefer_offline: "true",
    npm_config_update_notifier: "false",
  };
  // So that the jobs download nothing that this machine has.
  symlinkSync(env.npm_config_cache, join(store, "transdrift-npm"));

  /** `commit` is the one that the event is for. */
  async function run(workflow: string, event: string, payload: object = {}, commit = "main"): Promise<Outcome> {
    const home = tempFolder();
    const variables = {
      GITHUB_API_URL: github.url,
      GITHUB_GRAPHQL_URL: `${github.url}/graphql`,
      GITHUB_SERVER_URL: github.url,
      GITHUB_REPOSITORY: github.repository,
      STAND_IN_ORIGIN: `file://${repo.root}`,
      STAND_IN_COMMIT: commit,
      STAND_IN_STORE: store,
    };
    const args = [
      [event, "--json", "--no-skip-checkout", "--no-cache-server", "--concurrent-jobs", "1"],
      ["--workflows", `.github/workflows/${workflow}.yml`],
      ["--eventpath", github.eventEnv(event, payload).GITHUB_EVENT_PATH],
      ["--platform", "ubuntu-latest=-self-hosted", "--container-daemon-socket", "-"],
      ["--github-instance", new URL(github.url).host, "--secret", `GITHUB_TOKEN=${github.token}`],
      ["--artifact-server-addr", "127.0.0.1", "--cache-server-addr", "127.0.0.1"],
      settings,
      Object.entries(variables).flatMap(([name, value]) => ["--env", `${name}=${value}`]),
      actionsUsedIn(repo.root).flatMap(([action, name]) => ["--local-repository", `${action}=${STAND_INS}/${name}`]),
    ].flat();
    const options = { cwd: repo.root, env: { ...env, HOME: home }, maxBuffer: Infinity };
    return new Promise((resolve) =>
      execFile("act", args, options, (error, stdout, stderr) => resolve(readLog(stdout + stderr, error))),
    );
  }
  return { run, store };
}

/** Each as `owner/name@ref`, and its name. */
function actionsUsedIn(root: string) {
  const text = readdirSync(join(root, ".github"), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".yml"))
    .map((path) => readFileSync(join(root, ".github", path), "utf8"))
    .join("\n");
  const uses = [...text.matchAll(/uses: ([\w-]+)\/([\w-]+)\S*@(\S+)/g)];
  return [...new Map(uses.map(([, owner, name, ref]) => [`${owner}/${name}@${ref}`, name]))];
}

function readLog(output: string, error: Error | null): Outcome {
  const entries: { msg: string; jobID?: string; jobResult?: string }[] = output
    .split("\n")
    .map((line) => (line.startsWith("{") ? JSON.parse(line) : { msg: line }));
  const ended = entries.filter(({ jobResult }) => jobResult && jobResult !== "skipped");
  return {
    jobs: Object.fromEntries(ended.map(({ jobID, jobResult }) => [jobID, jobResult])),
    log: [...entries.map(({ msg }) => msg.trimEnd()), `act's exit: ${error ? "failure" : "success"}`].join("\n"),
  };
}
