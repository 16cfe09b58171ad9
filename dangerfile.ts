import { danger, fail, markdown } from "danger";
import { reviewPullRequest } from "./dist/index.js";

export default () => reviewPullRequest({ danger, fail, markdown });
