# Opens one pull request with the upstream's new commits, and lists what is left to translate.
name: transdrift sync

on:
  schedule:
    - cron: "41 4 * * 1"
  workflow_dispatch:

permissions:
  contents: write
  pull-requests: write

# Two runs at once could each create a pull request.
concurrency: transdrift-sync

jobs:
  sync:
    name: transdrift sync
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
      - run: transdrift sync --pull-request
        env:
          GITHUB_TOKEN: ${{ github.token }}
