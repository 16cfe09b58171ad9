# Merges what is approved, in case an event was lost.
# After 60 quiet days GitHub disables a file that has a schedule, so this one holds nothing else.
name: transdrift sweep

on: # zizmor: ignore[concurrency-limits] The jobs that it calls have their own.
  schedule:
    - cron: "17 */3 * * *"

permissions: {}

jobs:
  sweep:
    name: transdrift sweep
    uses: ./.github/workflows/transdrift-bots.yml
    secrets: inherit # zizmor: ignore[secrets-inherit] That file gets the same secrets on its other events.
    # The most that its jobs may ask for.
    permissions:
      actions: write # To start a review that is missing, and the deploy.
      checks: read # To read results.
      contents: write # To merge.
      issues: write # For labels and assignees.
      pull-requests: write # For comments.
      statuses: write # To stamp each head.
