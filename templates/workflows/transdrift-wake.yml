# Wakes transdrift-review.yml. A fork can change this file, so it has no rights and passes nothing on.
name: transdrift wake

on:
  pull_request:
    types: [opened, reopened, synchronize, edited]

permissions: {}

jobs:
  wake:
    runs-on: ubuntu-latest
    timeout-minutes: 2
    steps:
      - run: "true"
