# In a site, this folder holds a packed transdrift. Here the bots run the checkout's own code.
name: Build transdrift
description: Builds transdrift from the checkout.

inputs:
  danger: { description: Unused. A build needs every package. }
  save-cache: { description: Unused. }

runs:
  using: composite
  steps:
    - uses: actions/setup-node@a0853c24544627f65ddf259abe73b1d18a591444 # v5.0.0
      with:
        node-version: 24
        package-manager-cache: false
    - uses: ./
      with:
        args: ""
