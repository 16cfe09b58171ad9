# Runs the upkeep each day, as the bot's own merge starts no run on push.
# After 60 quiet days GitHub disables a file that has a schedule, so this one holds nothing else.
name: transdrift daily

on: # zizmor: ignore[concurrency-limits] The jobs that it calls have their own.
  schedule:
    # Monday stands alone, so that a job can be weekly. Such a job names this line in its `if`.
    - cron: "23 5 * * 1"
    - cron: "23 5 * * 0,2-6"

permissions: {}

jobs:
  daily:
    name: transdrift daily
    uses: ./.github/workflows/transdrift-upkeep.yml
    secrets: inherit # zizmor: ignore[secrets-inherit] That file gets the same secrets on its other events.
    # The most that its jobs may ask for. Each gets only what it names.
    permissions:
      contents: write # To push a sync or drafts.
      id-token: write # For the dashboard.
      issues: write # For the tracking issues.
      pages: write # For the dashboard.
      pull-requests: write # To open a sync or drafts.
