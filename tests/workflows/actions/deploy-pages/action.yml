name: deploy-pages
description: Stands in for actions/deploy-pages.
runs:
  using: composite
  steps:
    - shell: bash
      run: mv "$STAND_IN_STORE/artifact" "$STAND_IN_STORE/pages"
