// Writes a hash of the built code beside it. The cache trusts only what the same code wrote.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [folder = "dist"] = process.argv.slice(2);
const hash = createHash("sha1").update(readFileSync("package.json"));
for (const file of readdirSync(folder, { recursive: true }).sort()) {
  if (file.endsWith(".js")) hash.update(readFileSync(join(folder, file)));
}
writeFileSync(join(folder, "build-id"), hash.digest("hex"));
