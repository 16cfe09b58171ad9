import { danger, fail, markdown } from "danger";
import { reviewPullRequest } from "transdrift";

export default () => reviewPullRequest({ danger, fail, markdown });
