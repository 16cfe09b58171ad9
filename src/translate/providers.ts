import type { BackTranslationConfig } from "../config/back-translation.js";
import type { Provider } from "./provider.js";
import { azure } from "./providers/azure.js";
import { command } from "./providers/command.js";
import { deepl } from "./providers/deepl.js";
import { libretranslate } from "./providers/libretranslate.js";
import { openai } from "./providers/openai.js";

const PROVIDERS = { azure, deepl, libretranslate, openai, command };

/** `isForward` is for drafts, which go from the source language. */
export function createProvider(settings: BackTranslationConfig, env: NodeJS.ProcessEnv, isForward = false): Provider {
  return PROVIDERS[settings.provider](settings, env, isForward);
}
