# Wakes the review and merge workflows. A fork can change this file, so it has no rights and passes nothing on.
name: transdrift wake

on:
  pull_request:
    types: [opened, reopened, synchronize, edited, ready_for_review]

permissions: {}

jobs:
  wake:
    name: transdrift wake
    runs-on: ubuntu-latest
    timeout-minutes: 2
    steps:
      - run: "true"
