name: Get the GitHub App's token
id: app
uses: actions/create-github-app-token@1b10c78c7865c340bc4f6099eb2f838309f1e8c3 # v3.1.1
with: # zizmor: ignore[github-app] The App's own settings limit it. Not every App can have "Members".
  client-id: ${{ vars.TRANSDRIFT_APP_CLIENT_ID }}
  private-key: ${{ secrets.TRANSDRIFT_APP_KEY }} # zizmor: ignore[secrets-outside-env] It would list each run as a deployment.
