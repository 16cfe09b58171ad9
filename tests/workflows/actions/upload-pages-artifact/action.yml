name: upload-pages-artifact
description: Stands in for actions/upload-pages-artifact.
inputs:
  path: { description: The site's folder. }
runs:
  using: composite
  steps:
    - shell: bash
      env:
        FOLDER: ${{ inputs.path }}
      run: cp -R "$FOLDER" "$STAND_IN_STORE/artifact"
