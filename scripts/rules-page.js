// Writes docs/rules.md from the rules and their examples. A test fails when the page is out of date.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format } from "prettier";

const PAGE = fileURLToPath(new URL("../docs/rules.md", import.meta.url));

const INTRODUCTION = `# Rules

<!-- Written by \`npm run docs\` from src/rules. -->

A rule compares a translation with the English that it was made from. What the English changed later is
[staleness](staleness.md), and a fault that the English has too is not the translator's.

An error needs proof: [this site](sites.md) would fail to build, or its readers would lose content or see the wrong one.
Where a rule can only guess, its finding is a warning, whatever its default.

Set a rule to \`error\`, \`warning\` or \`off\` for the project, a collection or a locale in the
[config](configuration.md). To silence it in one place, put a comment in the translation. With no rule names it silences all.
What a locale does everywhere is [said once](conventions.md).

| Comment | Silences |
| --- | --- |
| \`<!-- transdrift-ignore code-changed: a reason -->\` | The next block, list or table |
| \`<!-- transdrift-ignore-page untranslated, link-changed -->\` | The page |
| \`{/* transdrift-ignore */}\` | The same, in MDX |
| \`# transdrift-ignore\` | The next key, in front matter |
`;

export async function rulesPage(rules) {
  const table = rules.map(({ name, severity, summary, failing = [] }) => {
    const title = failing.length > 0 ? `[\`${name}\`](#${name})` : `\`${name}\``;
    return `| ${title} | ${severity} | ${summary} |`;
  });
  const details = rules.flatMap(({ name, failing = [], passing = [] }) =>
    failing.length === 0
      ? []
      : [
          `## ${name}`,
          ...failing.map((each) => example("Found", each)),
          ...passing.map((each) => example("Fine", each)),
        ],
  );
  const text = [
    INTRODUCTION,
    ["| Rule | Default | Finds |", "| --- | --- | --- |", ...table].join("\n"),
    ...details,
  ].join("\n\n");
  return format(text, { parser: "markdown", printWidth: 120, embeddedLanguageFormatting: "off" });
}

/** The English, then the translation, then the mended translation. */
function example(verdict, { about, source, translation, fixed, glossary }) {
  const shown = (label, text) => {
    const lines = text
      .trimEnd()
      .replace(
        /(?![\n\t])[\p{Cc}\p{Cf}]/gu,
        (mark) => `<U+${mark.codePointAt(0).toString(16).toUpperCase().padStart(4, "0")}>`,
      );
    return lines
      .split("\n")
      .map((line, index) => `${(index === 0 ? label : "").padEnd(12)}│ ${line}`.trimEnd())
      .join("\n");
  };
  const parts = [
    ...(glossary ? [shown("Glossary", glossary)] : []),
    shown("English", source),
    shown("Translation", translation),
    ...(fixed ? [shown("--fix", fixed)] : []),
  ];
  return `**${verdict}:** ${about}\n\n\`\`\`\`text\n${parts.join("\n\n")}\n\`\`\`\``;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [{ RULES }, { ORPHAN }] = await Promise.all([
    import("../dist/rules/all.js"),
    import("../dist/rules/orphan.js"),
  ]);
  writeFileSync(PAGE, await rulesPage([...RULES, ORPHAN]));
}
