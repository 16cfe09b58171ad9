name: transdrift
description: Finds stale, untranslated and broken sections in translated docs.
branding:
  icon: globe
  color: blue

inputs:
  args:
    description: The command and its options, split at spaces. Leave it empty to only put transdrift on the PATH.
    default: check
  working-directory:
    description: The project's folder.
    default: .
  token:
    description: The token for commands that use GitHub.
    default: ${{ github.token }}

runs:
  using: composite
  steps:
    - name: Build this commit of transdrift, with what its lockfile pins
      shell: bash
      run: | # zizmor: ignore[github-env] The path is new, and holds only this build.
        build=$(mktemp -d "$RUNNER_TEMP/transdrift-XXXXXX")
        cd "$GITHUB_ACTION_PATH"
        cp -R package.json package-lock.json tsconfig.json LICENSE scripts src templates "$build"
        cd "$build"
        npm ci --include=dev --ignore-scripts --no-audit --no-fund
        npm run build
        mkdir bin
        ln -s ../dist/cli/main.js bin/transdrift
        echo "$build/bin" >> "$GITHUB_PATH"
    - name: Run transdrift
      if: inputs.args != ''
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      run: |
        read -r -a words <<< "${ARGS//$'\n'/ }"
        transdrift "${words[@]}"
      env:
        ARGS: ${{ inputs.args }}
        GITHUB_TOKEN: ${{ inputs.token }}
