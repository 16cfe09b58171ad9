name: restore
description: Stands in for actions/cache/restore. The job gets a copy of what was kept.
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
        cp -R "$kept" "$folder"
