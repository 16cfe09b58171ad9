name: create-github-app-token
description: Stands in for actions/create-github-app-token. The token is the key itself.
inputs:
  client-id: { description: Unused. }
  private-key: { description: The token to give. }
outputs:
  token: { description: The token., value: "${{ inputs.private-key }}" }
runs:
  using: composite
  steps:
    - { shell: bash, run: "true" }
