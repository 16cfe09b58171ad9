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
      - run: npm ci --ignore-scripts --no-audit --no-fund && npm run build
      - uses: actions/cache@v5
        with:
          path: ~/.cache/transdrift
          key: transdrift-${{ hashFiles('src/**', 'package-lock.json') }}-${{ github.sha }}
          restore-keys: transdrift-${{ hashFiles('src/**', 'package-lock.json') }}-
      - run: TRANSDRIFT_CACHE_DIR=~/.cache/transdrift node dist/cli/main.js status
