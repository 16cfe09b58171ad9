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

  # Publishes the dashboard as the repository's Pages site.
  dashboard:
    name: transdrift dashboard
    runs-on: ubuntu-latest
    timeout-minutes: 20
    concurrency: { group: pages, cancel-in-progress: false }
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    permissions:
      contents: read
      id-token: write # Pages checks where a deployment comes from.
      pages: write # To deploy.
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
      - run: |
          mkdir "$RUNNER_TEMP/dashboard"
          TRANSDRIFT_CACHE_DIR=~/.cache/transdrift transdrift status --format html > "$RUNNER_TEMP/dashboard/index.html"
      - uses: actions/upload-pages-artifact@fc324d3547104276b827a68afc52ff2a11cc49c9 # v5.0.0
        with:
          path: ${{ runner.temp }}/dashboard
      - id: deploy
        uses: actions/deploy-pages@cd2ce8fcbc39b97be8ca5fce6e763baed58fa128 # v5.0.0

  # Opens one pull request with the upstream's new commits, and lists what is left to translate.
  sync:
    name: transdrift sync
    if: github.event.schedule == '23 5 * * 1' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 20
    # Two runs at once could each create a pull request.
    concurrency: { group: transdrift-sync, cancel-in-progress: false }
    permissions:
      contents: write # To push the branch.
      pull-requests: write # To open its pull request.
    steps:
      - uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with:
          ref: ${{ github.event.repository.default_branch }}
          persist-credentials: false
          fetch-depth: 0
      - uses: ./.github/transdrift
        with: { danger: false }
      - run: transdrift sync --pull-request
        env:
          GITHUB_TOKEN: ${{ github.token }}

  # Opens one small pull request of machine drafts for each locale, for its owners to correct and approve.
  draft:
    name: transdrift draft
    if: github.event.schedule == '23 5 * * 1' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # Two runs at once could each create a pull request.
    concurrency: { group: transdrift-draft, cancel-in-progress: false }
    permissions:
      contents: write # To push the branch.
      issues: read # To leave out the pages that someone has claimed.
      pull-requests: write # To open its pull request.
    steps:
      - uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with:
          ref: ${{ github.event.repository.default_branch }}
          persist-credentials: false
          fetch-depth: 0
      - uses: ./.github/transdrift
        with: { danger: false }
      - run: transdrift draft . --pull-request
        env:
          GITHUB_TOKEN: ${{ github.token }}
          # The key of the provider under "drafts" in the config.
          AZURE_TRANSLATE_KEY: ${{ secrets.AZURE_TRANSLATE_KEY }} # zizmor: ignore[secrets-outside-env] See above.
          AZURE_TRANSLATE_REGION: ${{ vars.AZURE_TRANSLATE_REGION }}
          DEEPL_AUTH_KEY: ${{ secrets.DEEPL_AUTH_KEY }} # zizmor: ignore[secrets-outside-env] See above.
          LIBRETRANSLATE_API_KEY: ${{ secrets.LIBRETRANSLATE_API_KEY }} # zizmor: ignore[secrets-outside-env] See above.
          OPENAI_API_KEY: ${{ secrets.OPENAI_API_KEY }} # zizmor: ignore[secrets-outside-env] See above.
