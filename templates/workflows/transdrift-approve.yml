# Wakes transdrift-merge.yml, because a review of a fork's pull request gets a token that cannot merge.
name: transdrift approve

on:
  pull_request_review:
    types: [submitted, dismissed]

permissions: {}

jobs:
  approve:
    name: transdrift approve
    runs-on: ubuntu-latest
    timeout-minutes: 2
    steps:
      - run: "true"
