# Keeps reviews quick. GitHub lets a run that a pull request woke read the cache, but not save it.
name: transdrift cache

on:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  cache:
    name: transdrift cache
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
          npm install --prefix "$RUNNER_TEMP/tools" --ignore-scripts --no-audit --no-fund transdrift@0.1.0 danger@14.0.7
          echo "$RUNNER_TEMP/tools/node_modules/.bin" >> "$GITHUB_PATH"
      - uses: actions/cache@v5
        with:
          path: ~/.cache/transdrift
          key: transdrift-${{ github.sha }}
          restore-keys: transdrift-
      - run: TRANSDRIFT_CACHE_DIR=~/.cache/transdrift transdrift status
