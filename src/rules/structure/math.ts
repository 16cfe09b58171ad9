import type { Block } from "../../document/types.js";
import { quoted } from "../page/ranges.js";
import { placeOf, settledTwins } from "../page/settled.js";
import { sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";

/** Between single dollars, only what looks like TeX counts: prices and shell variables have them too. */
const FORMULA = /\$\$[^$]+\$\$|(?<![\\\w])\$(?=[^$\n]*(?:\\[a-z]{2}|[_^]\{|\w\^\w))[^\s$][^$\n]*(?<=\S)\$(?!\w)/g;
const WORDS = /\\(?:text\w*|mathrm|mbox|operatorname)\s*\{[^{}]*\}/g;

/** Formulas of the source that the translation has altered or broken. Words in them may be translated. */
export function findChangedMath(context: RuleContext): Problem[] {
  if (!context.source.text.includes("$")) return [];
  return settledTwins(context).flatMap((twins): Problem | [] => {
    const formulas = formulasOf(twins.source);
    if (formulas.length === 0) return [];
    const kept = essenceOf(twins.section.translation.blocks.map(({ written }) => written).join(" "));
    const isKept = (formula: string): boolean => kept.includes(`$${essenceOf(formula).replaceAll("$", "")}$`);
    const lost = formulas.find((formula) => !isKept(formula));
    const strangers = formulasOf(twins.own).filter((formula) => !context.source.text.includes(formula));
    if (lost === undefined || strangers.some(context.sourceEverHad)) return [];
    const message = `The ${sourceName(context.sourceLocale)} formula ${quoted(lost)} is altered or missing. Copy it with its dollar signs, and translate only words in \\text{}.`;
    return { ...placeOf(twins), message };
  });
}

function formulasOf({ code, written = "" }: Block): string[] {
  return code || !written.includes("$") ? [] : (written.replace(/`+[^`]+`+/g, "").match(FORMULA) ?? []);
}

/** Without words, spacing, grouping, and the marks that end a sentence or part a number. */
function essenceOf(text: string): string {
  return text.replace(WORDS, "").replace(/\\[,;:! ]|[\s{}.,;。，>]/g, "");
}
