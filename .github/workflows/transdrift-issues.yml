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
      - run: npm ci --ignore-scripts --no-audit --no-fund && npm run build
      - run: node dist/cli/main.js issues
        env:
          GITHUB_TOKEN: ${{ github.token }}
