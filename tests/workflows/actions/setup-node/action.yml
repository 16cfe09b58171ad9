name: setup-node
description: Stands in for actions/setup-node, with the Node that is on the PATH.
inputs:
  node-version: { description: Unused. }
  package-manager-cache: { description: Unused. }
runs:
  using: composite
  steps:
    - { shell: bash, run: node --version }
