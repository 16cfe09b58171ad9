// code-server with the extension installed, in Chromium. Neither of them may reach past loopback.
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

const PROGRAM = process.env.CODE_SERVER_PATH ?? "code-server";
const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "json.schemaDownload.enable": false,
  "chat.disableAIFeatures": true,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
};

/**
 * @param {string} home An empty folder for all that code-server and transdrift store.
 * @param {string} vsix
 * @returns {Promise<string>} Its address. It ends with this process.
 */
export async function startCodeServer(home, vsix) {
  mkdirSync(join(home, "data/User"), { recursive: true });
  writeFileSync(join(home, "data/User/settings.json"), JSON.stringify(SETTINGS));
  const env = {
    // conda-forge's script runs the first Node on the PATH, and needs the one beside it.
    PATH: [...(PROGRAM.includes("/") ? [dirname(PROGRAM)] : []), process.env.PATH].join(delimiter),
    HOME: home,
    EXTENSIONS_GALLERY: "{}",
  };
  const folders = ["--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions")];
  execFileSync(PROGRAM, [...folders, "--install-extension", vsix], { env, stdio: "inherit" });

  const offline = ["--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  const { pid, stdout } = spawn(PROGRAM, [...folders, ...offline, "--auth", "none"], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (pid) process.prependListener("exit", () => process.kill(-pid, "SIGKILL"));
  for await (const line of createInterface(stdout)) {
    const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(line)?.[1];
    if (!address) continue;
    stdout.resume();
    return address;
  }
  throw new Error(`${PROGRAM} ended before it listened. Set CODE_SERVER_PATH to a code-server that runs.`);
}

export async function openBrowser() {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM_PATH ?? "/usr/bin/chromium",
    args: ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const context = await browser.newContext({ viewport: { width: 1400, height: 860 }, serviceWorkers: "block" });
  await context.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  context.setDefaultTimeout(30_000);
  return context.newPage();
}
