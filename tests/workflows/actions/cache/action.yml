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
        kept=$STAND_IN_STORE/$(basename "$folder")
        mkdir -p "$kept" "$(dirname "$folder")"
        rm -rf "$folder"
        ln -s "$kept" "$folder"
