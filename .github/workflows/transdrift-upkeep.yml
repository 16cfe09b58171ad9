# Keeps up with the default branch.
name: transdrift upkeep

on:
  push:
    branches: [main]
  # From transdrift-daily.yml. Add no schedule here: after 60 quiet days GitHub would disable this whole file.
  workflow_call:
  workflow_dispatch:

permissions: {}

jobs:
  # Keeps installs and reviews quick. GitHub lets a run that a pull request woke read the cache, but not save it.
  cache:
    name: transdrift cache
    runs-on: ubuntu-latest
    timeout-minutes: 20
    concurrency: { group: transdrift-cache, cancel-in-progress: false }
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with:
          ref: ${{ github.event.repository.default_branch }}
          persist-credentials: false
          fetch-depth: 0
      - uses: ./.github/transdrift
        with: { save-cache: true }
      - uses: actions/cache@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
        with:
          path: ~/.cache/transdrift
          key: transdrift-${{ github.sha }}
          restore-keys: transdrift-
      - run: TRANSDRIFT_CACHE_DIR=~/.cache/transdrift transdrift status

  # Keeps one issue for each locale, with its progress and what needs work.
  issues:
    name: transdrift issues
    runs-on: ubuntu-latest
    timeout-minutes: 20
    # Two runs at once could each create the same issue.
    concurrency: { group: transdrift-issues, cancel-in-progress: false }
    permissions:
      contents: read
      issues: write # For the tracking issues.
      pull-requests: read # To mark the pages that someone is working on.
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
      - run: TRANSDRIFT_CACHE_DIR=~/.cache/transdrift transdrift issues
        env:
          GITHUB_TOKEN: ${{ github.token }}
