// The build replaces this module with a bundle: see scripts/bundle-octokit.js.
export { Octokit } from "@octokit/rest";
