# Wakes transdrift-bots.yml. A fork can change this file, so it has no rights and passes nothing on.
name: transdrift wake

on: # zizmor: ignore[concurrency-limits] Each run takes a second, and the bots wait for its end.
  pull_request:
    types: [opened, reopened, synchronize, edited, ready_for_review, labeled, unlabeled]
  pull_request_review:
  pull_request_review_comment:

permissions: {}

jobs:
  wake:
    name: transdrift wake
    runs-on: ubuntu-latest
    timeout-minutes: 2
    steps:
      - run: "true"
