// The build replaces this module with a bundle: see scripts/bundle.js.
export { Octokit } from "@octokit/rest";
