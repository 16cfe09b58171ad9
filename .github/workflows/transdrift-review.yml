# Comments on pull requests. It runs the default branch's code, and reads the pull request only as data.
name: transdrift review

on:
  workflow_run:
    workflows: [transdrift wake]
    types: [completed]
  workflow_dispatch:
    inputs:
      pr:
        description: The number of the pull request to review
        required: true

permissions: {}

# One run at a time for each pull request, so that it gets one comment.
concurrency:
  group: >-
    transdrift-review-${{ inputs.pr || github.event.pull_request.number ||
    format('{0}-{1}', github.event.workflow_run.head_repository.id, github.event.workflow_run.head_branch) }}

jobs:
  review:
    name: transdrift review
    runs-on: ubuntu-latest
    timeout-minutes: 40
    permissions:
      actions: read
      contents: read
      pull-requests: write
      issues: read
      statuses: write
    steps:
      # Never give this a `ref`: the pull request's files must not be checked out.
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          package-manager-cache: false
      - run: npm ci --ignore-scripts --no-audit --no-fund && npm run build
      - uses: actions/cache/restore@v5
        with:
          path: ~/.cache/transdrift
          key: transdrift-${{ hashFiles('src/**', 'package-lock.json') }}-${{ github.sha }}
          restore-keys: transdrift-${{ hashFiles('src/**', 'package-lock.json') }}-
      - name: Review
        run: TRANSDRIFT_CACHE_DIR=~/.cache/transdrift node dist/cli/main.js danger --dangerfile dangerfile.ts ${PR:+--pr "$PR"}
        env:
          PR: ${{ inputs.pr }}
          GITHUB_TOKEN: ${{ github.token }}
          # For back-translation. All are optional.
          AZURE_TRANSLATE_KEY: ${{ secrets.AZURE_TRANSLATE_KEY }}
          AZURE_TRANSLATE_REGION: ${{ vars.AZURE_TRANSLATE_REGION }}
          DEEPL_AUTH_KEY: ${{ secrets.DEEPL_AUTH_KEY }}
          LIBRETRANSLATE_API_KEY: ${{ secrets.LIBRETRANSLATE_API_KEY }}
          OPENAI_API_KEY: ${{ secrets.OPENAI_API_KEY }}
