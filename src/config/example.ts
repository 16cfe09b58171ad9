export const EXAMPLE_COLLECTION = { source: "docs/en/{path}.md", translation: "docs/{locale}/{path}.md" };
export const EXAMPLE_CONFIG = JSON.stringify({ locales: ["ko", "fr"], collections: [EXAMPLE_COLLECTION] }, null, 2);
