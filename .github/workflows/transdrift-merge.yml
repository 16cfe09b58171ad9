# Merges on a code owner's LGTM. Every run reads the pull request afresh through the API, and runs none of its code.
name: transdrift merge

on:
  issue_comment:
    types: [created, edited, deleted]
  workflow_run:
    # Name every workflow that checks pull requests, so that the last to finish sets off the merge.
    workflows: [transdrift wake, transdrift approve, transdrift review, CI]
    types: [completed]
  status:
  # For the checks of other apps. GitHub does not send it for workflows.
  check_suite:
    types: [completed]
  schedule:
    - cron: "17 */3 * * *"
  workflow_dispatch:

permissions: {}

concurrency:
  group: transdrift-merge-${{ github.event.issue.number || github.event.workflow_run.id || github.event.check_suite.id || github.event.sha || 'all' }}

jobs:
  merge:
    name: transdrift merge
    if: >-
      github.event_name != 'issue_comment' || github.event.issue.pull_request ||
      contains(github.event.comment.body, '@github-actions')
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      actions: read
      checks: read
      contents: write
      issues: write
      pull-requests: write
      statuses: write
    steps:
      # Never give this a `ref`: the pull request's files must not be checked out.
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          package-manager-cache: false
      - run: npm ci --ignore-scripts --no-audit --no-fund && npm run build
      - name: Merge
        run: node dist/cli/main.js merge ${ALL:+--all}
        env:
          # The review runs on the default branch, so its event does not say which pull request it was for.
          ALL: >-
            ${{ (github.event_name == 'schedule' || github.event_name == 'workflow_dispatch' ||
            github.event.workflow_run.name == 'transdrift review') && 'yes' || '' }}
          # For teams in CODEOWNERS, or for a merge that starts other workflows, use a GitHub App's token.
          GITHUB_TOKEN: ${{ github.token }}
