import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { noCycle } from "./scripts/lint/no-cycle.js";

/** A folder may import only from those before it. */
const LAYERS = [
  "support",
  "text",
  "lexicon",
  "site",
  "document",
  "untranslated",
  "compare",
  "rules",
  "update",
  "storage",
  "config",
  "layout",
  "project",
  "analyze",
  "translate",
  "tasks",
  "report",
  "github",
  "editor",
  "cli",
];
const PURE_LAYERS = [
  "support",
  "text",
  "lexicon",
  "site",
  "document",
  "untranslated",
  "compare",
  "rules",
  "update",
  "report",
];

/** All else changes a user's files through `Writer`. These keep caches, scratch files and git's own, or a CI job's summary. */
const MAY_WRITE = [
  "src/storage/files/{writer,atomic-write,leftovers}.ts",
  "src/storage/cache.ts",
  "src/storage/git/**",
  "src/translate/providers/command.ts",
  "src/github/danger/{dangerfile,outcome,start-danger}.ts",
  "src/editor/source-file.ts",
  "src/cli/{run,load-bundle}.ts",
  "src/cli/commands/merge.ts",
];
const FS = String.raw`/^(node:)?fs(\u002Fpromises)?$/`;
const READS = "/^((exists|access|[lf]?stat|read(File|dir|link)|realpath)(Sync)?|watch|FSWatcher|Dirent|Stats)$/";
const WRITES = [
  `ImportDeclaration[importKind="value"][source.value=${FS}] > :not(Literal, [imported.name=${READS}])`,
  `:matches(ImportExpression, CallExpression, ExportNamedDeclaration, ExportAllDeclaration) > Literal[value=${FS}]`,
  String.raw`Literal[value=/atomic-write\.js$/]`,
];

const layerRules = LAYERS.map((layer, index) => {
  const later = LAYERS.slice(index + 1);
  const patterns = [];
  if (later.length > 0) {
    patterns.push({ regex: `^(\\.\\./)+(${later.join("|")})/`, message: `src/${layer} comes before that folder.` });
  }
  if (PURE_LAYERS.includes(layer)) {
    patterns.push({ regex: "^node:(fs|child_process|https?|net|os)", message: `src/${layer} does no I/O.` });
  }
  return { files: [`src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
});

export default defineConfig(
  { ignores: ["dist/", "locales/", "tests/fixtures/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: ["src/**/*.ts", "editors/vscode/src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { "no-cycle": noCycle } } },
    rules: {
      "local/no-cycle": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/cli/**"],
    rules: {
      "no-console": "error",
      "no-restricted-properties": [
        "error",
        ...["exit", "exitCode", "stdout", "stderr"].map((property) => ({
          object: "process",
          property,
          message: "Only src/cli prints or exits.",
        })),
      ],
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: MAY_WRITE,
    rules: {
      "no-restricted-syntax": [
        "error",
        ...WRITES.map((selector) => ({ selector, message: "Write through src/project/save.ts, or a Writer." })),
      ],
    },
  },
  ...layerRules,
);
