# Written by `transdrift init --workflows`, like all of this folder. Add `--force` to renew it.
name: Install transdrift
description: Installs the copy of transdrift in this folder, apart from the site's own packages.

runs:
  using: composite
  steps:
    - uses: actions/setup-node@a0853c24544627f65ddf259abe73b1d18a591444 # v5.0.0
      with:
        node-version: 24
        package-manager-cache: false
    - name: Install what the lockfile pins
      shell: bash
      run: | # zizmor: ignore[github-env] The path is fixed, and holds only what the lockfile pins.
        mkdir "$RUNNER_TEMP/transdrift"
        cd "$RUNNER_TEMP/transdrift"
        cp "$GITHUB_ACTION_PATH"/{package.json,package-lock.json,transdrift.tar} .
        npm ci --ignore-scripts --no-audit --no-fund
        echo "$PWD/node_modules/.bin" >> "$GITHUB_PATH"
