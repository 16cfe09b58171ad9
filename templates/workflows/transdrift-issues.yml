# Keeps one issue for each locale, with its progress and what needs work.
name: transdrift issues

on:
  schedule:
    - cron: "23 5 * * 1"
  workflow_dispatch:

permissions:
  contents: read
  issues: write

# Two runs at once could each create the same issue.
concurrency: transdrift-issues

jobs:
  issues:
    name: transdrift issues
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          package-manager-cache: false
      - name: Install transdrift, apart from the site's own packages
        run: |
          npm install --prefix "$RUNNER_TEMP/tools" --ignore-scripts --no-audit --no-fund transdrift@0.1.0
          echo "$RUNNER_TEMP/tools/node_modules/.bin" >> "$GITHUB_PATH"
      - run: transdrift issues
        env:
          GITHUB_TOKEN: ${{ github.token }}
