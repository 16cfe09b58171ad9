// Danger imports an .mjs file by its path, which Node takes for a URL on Windows. This file loads it on any system.
exports.default = async () => (await import("./dangerfile.mjs")).default();
