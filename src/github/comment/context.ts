import type { PreviewRow } from "../../tasks/review/types.js";
import type { FileUrls } from "../../project/urls.js";
import type { BackTranslation } from "../../translate/back-translate.js";

export interface CommentContext extends FileUrls {
  /** Undefined with no provider. */
  backTranslations?: Map<PreviewRow, BackTranslation>;
  /** HTML that says who may approve, and who has. */
  approval?: string;
}
