name: checkout
description: Stands in for actions/checkout. Like it, it takes the event's commit when it is given no ref.
inputs:
  ref: { description: A branch., default: "" }
  fetch-depth: { description: 0 for all history., default: "1" }
  sparse-checkout: { description: One folder., default: "" }
  persist-credentials: { description: Unused. }
runs:
  using: composite
  steps:
    - shell: bash
      env:
        REF: ${{ inputs.ref }}
        DEPTH: ${{ inputs.fetch-depth != '0' && inputs.fetch-depth || '' }}
        SPARSE: ${{ inputs.sparse-checkout }}
      run: |
        git init --quiet
        git remote add origin "$STAND_IN_ORIGIN"
        git fetch --quiet ${DEPTH:+--depth "$DEPTH"} origin "${REF:-$STAND_IN_COMMIT}"
        if [ -n "$SPARSE" ]; then git sparse-checkout set "$SPARSE"; fi
        git checkout --quiet -B "${REF:-event}" FETCH_HEAD
