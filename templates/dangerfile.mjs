/* global danger, fail, markdown */
import { reviewPullRequest } from "transdrift";

export default () => reviewPullRequest({ danger, fail, markdown });
