import type { Project } from "../../project/project.js";
import type { GitHubClient } from "../client.js";
import type { PullApi } from "../merge/pull-api.js";

/** Who gave a command, and where. */
export interface Request {
  github: GitHubClient;
  user: { login: string; id: number };
  isWriter: boolean;
  /** The issue or pull request that has the comment. */
  number: number;
  isPull: boolean;
  pullApi: (number: number) => PullApi;
  /** The project as the default branch has it, which is what the job has checked out. */
  open: () => Promise<Project>;
}

export interface Reply {
  /** Plain text, with code in backticks. */
  text: string;
  items?: string[];
  claim?: string;
  /** What follows once the reply is posted. */
  after?: () => Promise<void>;
}
