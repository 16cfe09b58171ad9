/** The names that a fence may give each language. The first is Prism's, where it has a grammar. */
const NAMES = `
  javascript js mjs cjs node; typescript ts mts cts; jsx; tsx; json jsonc json5 jsonl; yaml yml; toml
  bash sh shell zsh shellscript; console shell-session shellsession sh-session terminal
  powershell ps ps1 pwsh posh; batch bat cmd; docker dockerfile; makefile make; cmake; nginx
  ini cfg env dotenv; properties; hcl tf terraform; graphql gql; protobuf proto; sql
  html htm xhtml; xml svg csproj; astro; vue; svelte; css; scss; less; diff patch
  python py python3; ruby rb; php; perl pl; lua; r; julia; elixir ex exs; erlang erl; haskell hs
  go golang; rust rs; java; kotlin kt kts; scala; groovy gradle; swift; dart; zig; solidity sol
  c h; cpp c++ cc cxx hpp; csharp cs c# dotnet; fsharp fs f#; objectivec objc objective-c`;
/** Free text, which is never compared. */
const TEXT_NAMES = "text txt plain plaintext none nocode nohighlight; markdown md";

const split = (names: string): string[][] =>
  names
    .trim()
    .split(/[;\n]/)
    .map((group) => group.trim().split(" "));
const MAIN_NAMES = new Map(
  split(`${NAMES};${TEXT_NAMES}`).flatMap((group) => group.map((name) => [name, group[0] ?? name] as const)),
);
const KNOWN = new Set(split(NAMES).map(([name]) => name));

export const SCRIPTS = new Set(["javascript", "typescript", "jsx", "tsx"]);
export const TEMPLATES = new Set(["astro", "vue", "svelte"]);
export const SHELLS = new Set(["bash", "console", "powershell", "batch"]);

/** One name for all the aliases of a language. */
export function mainNameOf(language: string): string {
  const name = language.toLowerCase() || "text";
  return MAIN_NAMES.get(name) ?? name;
}

export function isKnown(mainName: string): boolean {
  return KNOWN.has(mainName);
}
