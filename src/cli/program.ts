import { Command, Option } from "commander";
import { readManifest } from "./manifest.js";

/** Declares the commands. Each loads its own code when it runs, so that none pays for another's dependencies. */
export function createProgram(): Command {
  const { version, description } = readManifest();
  const program = new Command("transdrift")
    .description(description)
    .version(version)
    .option("--cwd <dir>", "run as if started in this folder")
    .option("--config <file>", "use this config file")
    .option("--locale <code>", "only this locale (repeatable)", collect)
    .option("--source <dir>", "a local clone of the source repository, or the branch that holds the source")
    .option("--no-cache", "neither read nor write the cache")
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError("Add --help to see what is allowed.")
    .exitOverride();

  program
    .command("status")
    .description("show progress, and with --locale or a path, what needs work")
    .argument("[path...]", "pages or folders")
    .addOption(formats("pretty", "json", "markdown", "html", "notices"))
    .action(async (paths: string[], _, command: Command) => {
      const { status } = await import("./commands/status.js");
      await status(paths, command.optsWithGlobals());
    });

  program
    .command("triage")
    .description("walk through the open source changes, and settle each with one key")
    .argument("[path...]", "pages or folders")
    .addOption(formats("pretty", "json"))
    .action(async (paths: string[], _, command: Command) => {
      const { triage } = await import("./commands/triage.js");
      await triage(paths, command.optsWithGlobals());
    });

  program
    .command("diff")
    .description("show what changed in the source since a page was translated")
    .argument("<translation>", "a translated page")
    .addOption(formats("pretty", "json"))
    .option("--explain", "say why each section has its state")
    .action(async (path: string, _, command: Command) => {
      const { diff } = await import("./commands/diff.js");
      await diff(path, command.optsWithGlobals());
    });

  program
    .command("accept")
    .description("record that translations match today's source")
    .argument("<path...>", "translated pages or folders")
    .option(
      "--section <title>",
      "only the section with this heading, in the source or translated (repeatable)",
      collect,
    )
    .option("--minor", "only the sections whose changes are all minor")
    .option("--dry-run", "list what it would clear, and write nothing")
    .option("--yes", "do not ask before clearing several pages, or a changed number, negation or code")
    .action(async (paths: string[], _, command: Command) => {
      const { accept } = await import("./commands/accept.js");
      await accept(paths, command.optsWithGlobals());
    });

  program
    .command("waive")
    .description("record that changes to the source need no translation, in any locale")
    .argument("[path...]", "source pages or folders")
    .option("--commit <ref>", "the changes of this commit, in place of the uncommitted ones")
    .option("--base <ref>", "all the commits since the merge base with this branch")
    .option("--force", "also a changed number, negation or code")
    .option("--dry-run", "list what it would waive, and write nothing")
    .action(async (paths: string[], _, command: Command) => {
      const { waive } = await import("./commands/waive.js");
      await waive(paths, command.optsWithGlobals());
    });

  program
    .command("check")
    .description("find what the translations break, and exit 1 on an error")
    .argument("[path...]", "pages or folders")
    .addOption(formats("pretty", "json", "github", "sarif"))
    .option("--since <ref>", "only findings that came in since the merge base with this commit")
    .option("--fix", "mend what has one right answer")
    .option("--dry-run", "with --fix: show the diff, and write nothing")
    .option("--watch", "check again on every save")
    .action(async (paths: string[], _, command: Command) => {
      const { check } = await import("./commands/check.js");
      await check(paths, command.optsWithGlobals());
    });

  program
    .command("review")
    .description("review a branch from local git, and when piped print its pull request comment")
    .requiredOption("--base <ref>", "the branch that it would merge into")
    .option("--head <ref>", "the branch to review", "HEAD")
    .action(async (_, command: Command) => {
      const { review } = await import("./commands/review.js");
      await review(command.optsWithGlobals());
    });

  program
    .command("danger")
    .description("review a pull request on GitHub through Danger, from a workflow")
    .option("--pr <number>", "this pull request, in place of the event's")
    .option("--dangerfile <file>", "your own dangerfile, in place of the ready one")
    .action(async (_, command: Command) => {
      const { danger } = await import("./commands/danger.js");
      await danger(command.optsWithGlobals());
    });

  program
    .command("owners")
    .description("show who may approve changes to these files")
    .argument("<path...>", "files")
    .addOption(formats("pretty", "json"))
    .action(async (paths: string[], _, command: Command) => {
      const { owners } = await import("./commands/owners.js");
      await owners(paths, command.optsWithGlobals());
    });

  program
    .command("merge")
    .description("merge a pull request that its code owners approved, once it is green")
    .option("--pr <number>", "the pull request (default: those of the GitHub Actions event)")
    .option("--all", "every open pull request")
    .option("--dry-run", "print the decision and its reasons, and change nothing")
    .action(async (_, command: Command) => {
      const { merge } = await import("./commands/merge.js");
      await merge(command.optsWithGlobals());
    });

  program
    .command("respond")
    .description("carry out the /transdrift command in the comment of a GitHub Actions event")
    .action(async (_, command: Command) => {
      const { respond } = await import("./commands/respond.js");
      await respond(command.optsWithGlobals());
    });

  program
    .command("issues")
    .description("keep one GitHub issue for each locale, with its progress and what needs work")
    .option("--dry-run", "print what would be written, and change nothing")
    .action(async (_, command: Command) => {
      const { issues } = await import("./commands/issues.js");
      await issues(command.optsWithGlobals());
    });

  program
    .command("init")
    .description("write a config from the layout, localize.json or lunaria.config.json")
    .option("--workflows", "also write the bots' GitHub workflows, with a pinned copy of this transdrift")
    .option("--dashboard", "write the workflows, with a job that publishes the dashboard on GitHub Pages")
    .option("--no-dashboard", "leave out that job, though the workflows have it now")
    .option("--drafts", "with the workflows: open pull requests of machine drafts each week")
    .option("--no-drafts", "with the workflows: stop doing that")
    .option("--app-token", "with the workflows: merge with the token of a GitHub App")
    .option("--no-app-token", "with the workflows: merge with the workflow's own token again")
    .option("--force", "replace files that exist")
    .action(async (_, command: Command) => {
      const { init } = await import("./commands/init.js");
      await init(command.optsWithGlobals());
    });

  program
    .command("next")
    .description("list the best things to do now for one locale")
    .option("--limit <count>", "how many to list", "10")
    .option("--all", "also list pages that an open pull request changes")
    .addOption(formats("pretty", "json"))
    .action(async (_, command: Command) => {
      const { next } = await import("./commands/next.js");
      await next(command.optsWithGlobals());
    });

  program
    .command("new")
    .description("start a translation from today's source")
    .argument("<page>", "a source page")
    .action(async (page: string, _, command: Command) => {
      const { newPage } = await import("./commands/new.js");
      await newPage(page, command.optsWithGlobals());
    });

  program
    .command("update")
    .description("carry source changes into translations, and never change translated prose")
    .argument("<path...>", "translated pages or folders")
    .option("--dry-run", "show the diff, and write nothing")
    .action(async (paths: string[], _, command: Command) => {
      const { update } = await import("./commands/update.js");
      await update(paths, command.optsWithGlobals());
    });

  program
    .command("draft")
    .description("machine-translate only the blocks that are behind, and mark them as drafts")
    .argument("<path...>", "pages or folders")
    .option("--dry-run", "list the blocks and the characters that it would send, and send nothing")
    .option("--force", "also replace blocks with edits that are not committed")
    .option(
      "--pull-request",
      "from a workflow: open a small pull request for each locale, and leave the files here alone",
    )
    .action(async (paths: string[], _, command: Command) => {
      const { draft } = await import("./commands/draft.js");
      await draft(paths, command.optsWithGlobals());
    });

  program
    .command("sync")
    .description("in a fork: take in the upstream's new commits, and never change translated prose")
    .option("--dry-run", "say what it would do, and change nothing")
    .option("--pull-request", "from a workflow: open a pull request, and leave the files here alone")
    .action(async (_, command: Command) => {
      const { sync } = await import("./commands/sync.js");
      await sync(command.optsWithGlobals());
    });

  program
    .command("attribution")
    .description("print who wrote each translation, as JSON")
    .argument("[path...]", "pages or folders")
    .action(async (paths: string[], _, command: Command) => {
      const { attribution } = await import("./commands/attribution.js");
      await attribution(paths, command.optsWithGlobals());
    });

  program
    .command("doctor")
    .description("check the set-up, and exit 1 on a problem")
    .action(async (_, command: Command) => {
      const { doctor } = await import("./commands/doctor.js");
      await doctor(command.optsWithGlobals());
    });

  program
    .command("lsp")
    .description("serve the language server protocol, for an editor")
    .option("--stdio", "over standard input and output, which is the only way")
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async (_, command: Command) => {
      const { lsp } = await import("./commands/lsp.js");
      lsp(command.optsWithGlobals());
    });

  return program;
}

function formats(...names: string[]): Option {
  return new Option("--format <format>", "how to print it").choices(names).default(names[0]);
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
