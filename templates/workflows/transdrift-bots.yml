# Reviews pull requests, responds to `/transdrift` comments, and merges on a code owner's LGTM.
# All jobs check out only the default branch, and take transdrift from it. Never give them another `ref`.
name: transdrift bots

on: # zizmor: ignore[dangerous-triggers] A fork's own run cannot write. Its files are read as data, and never run.
  workflow_run:
    # Name every workflow that checks pull requests, so that the last to finish sets off the merge.
    workflows: [transdrift wake, CI]
    types: [completed]
  issue_comment:
    types: [created, edited, deleted]
  status:
  # For the checks of other apps. GitHub does not send it for workflows.
  check_suite:
    types: [completed]
  merge_group:
  # From transdrift-sweep.yml. Add no schedule here: after 60 quiet days GitHub would disable this whole file.
  workflow_call:
  workflow_dispatch:
    inputs:
      pr:
        description: The number of a pull request to review. Without it, all that are approved are merged.
        required: false

permissions: {}

jobs:
  review:
    name: transdrift review
    if: >-
      github.event.inputs.pr ||
      (github.event.workflow_run.name == 'transdrift wake' && github.event.workflow_run.event == 'pull_request')
    runs-on: ubuntu-latest
    timeout-minutes: 40
    # One run at a time for each pull request, so that it gets one comment.
    concurrency:
      group: >-
        transdrift-review-${{ github.event.inputs.pr ||
        format('{0}-{1}', github.event.workflow_run.head_repository.id, github.event.workflow_run.head_branch) }}
      cancel-in-progress: false
    permissions:
      actions: read # To tell who has approved this commit.
      contents: read
      issues: read # Danger reads the pull request's issue.
      pull-requests: write # For the comment.
      statuses: write # For the verdict.
    steps:
      - uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with:
          ref: ${{ github.event.repository.default_branch }}
          persist-credentials: false
          fetch-depth: 0
      - uses: ./.github/transdrift
      - uses: actions/cache/restore@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
        with:
          path: ~/.cache/transdrift
          key: transdrift-${{ github.sha }}
          restore-keys: transdrift-
      - name: Review
        run: TRANSDRIFT_CACHE_DIR=~/.cache/transdrift transdrift danger ${PR:+--pr "$PR"}
        env:
          PR: ${{ github.event.inputs.pr }}
          GITHUB_TOKEN: ${{ github.token }}
          # For back-translation. All are optional. An environment would list each review as a deployment.
          AZURE_TRANSLATE_KEY: ${{ secrets.AZURE_TRANSLATE_KEY }} # zizmor: ignore[secrets-outside-env] See above.
          AZURE_TRANSLATE_REGION: ${{ vars.AZURE_TRANSLATE_REGION }}
          DEEPL_AUTH_KEY: ${{ secrets.DEEPL_AUTH_KEY }} # zizmor: ignore[secrets-outside-env] See above.
          LIBRETRANSLATE_API_KEY: ${{ secrets.LIBRETRANSLATE_API_KEY }} # zizmor: ignore[secrets-outside-env] See above.
          OPENAI_API_KEY: ${{ secrets.OPENAI_API_KEY }} # zizmor: ignore[secrets-outside-env] See above.

  respond:
    name: transdrift respond
    # Only a person's new comment that opens with a command, such as `/transdrift accept PATH`.
    if: >-
      github.event_name == 'issue_comment' && github.event.action == 'created' &&
      github.event.sender.type != 'Bot' && startsWith(github.event.comment.body, '/transdrift')
    runs-on: ubuntu-latest
    timeout-minutes: 20
    # A wider group would drop commands, since GitHub keeps only one waiting run.
    concurrency:
      group: transdrift-respond-${{ github.event.comment.id }}
      cancel-in-progress: false
    permissions:
      actions: write # To start a review.
      contents: write # To push a branch.
      issues: write # For the reply, and claims.
      pull-requests: write # To open a pull request.
    steps:
      - uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with:
          ref: ${{ github.event.repository.default_branch }}
          persist-credentials: false
          fetch-depth: 0
      - uses: ./.github/transdrift
        with: { danger: false }
      - uses: actions/cache/restore@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
        with:
          path: ~/.cache/transdrift
          key: transdrift-${{ github.sha }}
          restore-keys: transdrift-
      - run: TRANSDRIFT_CACHE_DIR=~/.cache/transdrift transdrift respond
        env:
          GITHUB_TOKEN: ${{ github.token }}

  merge:
    name: transdrift merge
    needs: review
    # It runs whether the review passed, failed or was skipped. It skips events that can change nothing: a bot's
    # comment, a comment on an issue or a closed pull request that gives no command, a status that is pending or is
    # its own stamp, and the checks of the default branch or a merge queue.
    if: >-
      !cancelled() &&
      (github.event_name != 'issue_comment' || (github.event.sender.type != 'Bot' &&
      ((github.event.issue.pull_request && github.event.issue.state != 'closed') ||
      contains(github.event.comment.body, '@github-actions')))) &&
      (github.event_name != 'status' || (github.event.state != 'pending' && github.event.sha != github.sha &&
      !startsWith(github.event.context, 'transdrift/head'))) &&
      (github.event_name != 'check_suite' || github.event.check_suite.head_sha != github.sha) &&
      (github.event_name != 'workflow_run' || startsWith(github.event.workflow_run.event, 'pull_request') ||
      (github.event.workflow_run.event != 'merge_group' &&
      github.event.workflow_run.head_branch != github.event.repository.default_branch))
    runs-on: ubuntu-latest
    timeout-minutes: 20
    # Each run reads everything again, so of those that wait only the last needs to run.
    concurrency:
      group: >-
        transdrift-merge-${{ github.event.inputs.pr || github.event.issue.number ||
        github.event.workflow_run.head_sha || github.event.check_suite.head_sha ||
        github.event.merge_group.head_sha || github.event.sha || 'all' }}-${{
        github.event.workflow_run.head_repository.id }}-${{ github.event.workflow_run.head_branch }}
      cancel-in-progress: false
    permissions:
      actions: write # To start a review that is missing, and the deploy.
      checks: read # To read results.
      contents: write # To merge.
      issues: write # For labels and assignees.
      pull-requests: write # For comments.
      statuses: write # To stamp each head, and for a merge queue.
    steps:
      - uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with:
          ref: ${{ github.event.repository.default_branch }}
          persist-credentials: false
          sparse-checkout: .github/transdrift
      - uses: ./.github/transdrift
        with: { danger: false }
      - name: Merge
        id: merge
        run: transdrift merge ${PR:+--pr "$PR"} ${ALL:+--all}
        env:
          PR: ${{ github.event.inputs.pr }}
          ALL: >-
            ${{ (github.event_name == 'schedule' ||
            (github.event_name == 'workflow_dispatch' && !github.event.inputs.pr)) && 'yes' || '' }}
          # Teams in CODEOWNERS and merge queues need a GitHub App's token: see `init --app-token`.
          GITHUB_TOKEN: ${{ github.token }}
      # A merge with a workflow's own token starts no run on push. Name a workflow's file in this variable to start it.
      - name: Start the deploy
        if: ${{ !cancelled() && steps.merge.outputs.merged && vars.TRANSDRIFT_DEPLOY }}
        run: >-
          curl --silent --show-error --fail-with-body --retry 3 --oauth2-bearer "$TOKEN" --json "{\"ref\": $BRANCH}"
          "$GITHUB_API_URL/repos/$GITHUB_REPOSITORY/actions/workflows/$FILE/dispatches"
        env:
          BRANCH: ${{ toJSON(github.event.repository.default_branch) }}
          FILE: ${{ vars.TRANSDRIFT_DEPLOY }}
          TOKEN: ${{ github.token }}
