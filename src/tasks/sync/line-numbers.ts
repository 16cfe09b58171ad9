import { decodeText } from "../../document/decode.js";
import { spreadOver } from "../../layout/detect/fork/languages.js";
import type { Project } from "../../project/project.js";
import type { PagePlan } from "../../project/types.js";
import { BlobReader } from "../../storage/git/blobs.js";
import { lineShapeOf } from "../../update/line-numbers.js";

const MOST_READ = 20;

/** Whether most of a fork's translations have the line numbers of some version of their source. */
export async function keepsLineNumbers({ files, sourceRoot }: Project, pages: PagePlan[]): Promise<boolean> {
  const translated = pages.filter(({ source, translations: [own] }) => {
    const blob = own?.file?.versions.at(-1)?.blob;
    return blob && source.versions.every((version) => version.blob !== blob);
  });
  const sample = spreadOver(translated, MOST_READ);
  const shapeOf = (bytes: Uint8Array | null): string => lineShapeOf(decodeText(bytes ?? new Uint8Array()).text);
  const reader = new BlobReader(sourceRoot);
  let kept = 0;
  try {
    for (const { source, translations } of sample) {
      const shape = shapeOf(await files.read(translations[0]?.path ?? ""));
      const originals = await reader.read(source.versions.map(({ blob }) => blob));
      if (originals.reverse().some((original) => shapeOf(original) === shape)) kept++;
    }
  } finally {
    reader.close();
  }
  return 2 * kept > sample.length;
}
