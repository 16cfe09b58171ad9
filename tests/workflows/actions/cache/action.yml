name: cache
description: Stands in for actions/cache. What the job writes to the path is kept.
inputs:
  path: { description: A folder under the home folder. }
  key: { description: Unused. }
  restore-keys: { description: Unused. }
runs:
  using: composite
  steps:
    - shell: bash
      env:
        FOLDER: ${{ inputs.path }}
      run: |
        folder=${FOLDER/#\~/$HOME}
        mkdir -p "$STAND_IN_STORE/cache" "$(dirname "$folder")"
        rm -rf "$folder"
        ln -s "$STAND_IN_STORE/cache" "$folder"
