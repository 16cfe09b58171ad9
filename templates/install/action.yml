# Written by `transdrift init --workflows`, like all of this folder. Add `--force` to renew it.
name: Install transdrift
description: Installs the copy of transdrift in this folder, apart from the site's own packages.

inputs:
  danger:
    description: Whether to install Danger, which only `transdrift danger` needs.
    default: "true"
  save-cache:
    description: Whether to keep the downloads for later jobs. GitHub does not let a run that a pull request woke do so.
    default: "false"

runs:
  using: composite
  steps:
    - uses: actions/setup-node@a0853c24544627f65ddf259abe73b1d18a591444 # v5.0.0
      with:
        node-version: 24
        package-manager-cache: false
    # The cache holds downloads, not installed code, so npm still checks each against the lockfile.
    - if: inputs.save-cache == 'true'
      uses: actions/cache@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ~/.cache/transdrift-npm
        key: npm-transdrift-${{ hashFiles('.github/transdrift/package-lock.json') }}
    - if: inputs.save-cache != 'true'
      uses: actions/cache/restore@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ~/.cache/transdrift-npm
        key: npm-transdrift-${{ hashFiles('.github/transdrift/package-lock.json') }}
    - name: Install what the lockfile pins
      shell: bash
      run: | # zizmor: ignore[github-env] The path is fixed, and holds only what the lockfile pins.
        mkdir "$RUNNER_TEMP/transdrift"
        cd "$RUNNER_TEMP/transdrift"
        cp "$GITHUB_ACTION_PATH"/{package.json,package-lock.json,transdrift.tar} .
        npm ci "$DEV" --cache ~/.cache/transdrift-npm --prefer-offline --ignore-scripts --no-audit --no-fund
        echo "$PWD/node_modules/.bin" >> "$GITHUB_PATH"
      env:
        DEV: ${{ inputs.danger == 'false' && '--omit=dev' || '--include=dev' }}
