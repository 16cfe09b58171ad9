import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeText } from "../../src/document/decode.js";
import { parseConfig } from "../../src/config/schema.js";

test.each([
  ["EUC-KR", "배포 방법", "b9e8c6f720b9e6b9fd"],
  ["GBK", "安装指南", "b0b2d7b0d6b8c4cf"],
  [
    "EUC-KR",
    "파일을 저장한 다음 다시 실행합니다.",
    "c6c4c0cfc0bb20c0fac0e5c7d120b4d9c0bd20b4d9bdc320bdc7c7e0c7d5b4cfb4d92e",
  ],
  [
    "Shift_JIS",
    "ファイルを保存してから実行します。",
    "837483408343838b82f095db91b682b582c482a982e78ec08d7382b582dc82b78142",
  ],
  ["GBK", "请先保存文件，然后再运行一次。", "c7ebcfc8b1a3b4e6cec4bcfea3acc8bbbaf3d4d9d4cbd0d0d2bbb4cea1a3"],
  ["Big5", "請先儲存檔案，然後再執行一次。", "bdd0a5fdc078a673c0c9aed7a141b54dabe1a641b0f5a6e6a440a6b8a143"],
  [
    "Windows-1251",
    "Сохраните файл и запустите снова.",
    "d1eef5f0e0ede8f2e520f4e0e9eb20e820e7e0eff3f1f2e8f2e520f1edeee2e02e",
  ],
  [
    "Windows-1252",
    "Salve a configuração “já” pronta.",
    "53616c7665206120636f6e666967757261e7e36f20936ae1942070726f6e74612e",
  ],
  ["Windows-1252", "It’s saved.", "497492732073617665642e"],
])("names %s for %s", (name, text, hex) => {
  const bytes = Buffer.concat([Buffer.from("# A\r\n\r\n"), Buffer.from(hex, "hex")]);
  expect(decodeText(bytes)).toMatchObject({ text: "", likelyText: `# A\n\n${text}` });
  expect(decodeText(bytes).problem).toContain(`line 3 shows. It looks like ${name}.`);
  expect(() => parseConfig(bytes, "a.json")).toThrow(new RegExp(`^a.json: .*${name}.*UTF-8`));
});

test("refuses binary files and UTF-32", () => {
  const packed = gzipSync(Array.from({ length: 500 }, (_, index) => index ** 3).join());
  for (const bytes of [packed, packed.subarray(1), Buffer.alloc(64)])
    expect(decodeText(bytes).problem).toMatch(/binary/);
  expect(decodeText(Buffer.from("fffe000061000000", "hex")).problem).toMatch(/UTF-32/);
});

test("reads a few bad bytes or zeros in UTF-8", () => {
  const cut = Buffer.concat([Buffer.from("저장합"), Buffer.from("니").subarray(0, 2), Buffer.from("다")]);
  expect(decodeText(cut)).toEqual({ text: "저장합\uFFFD다", encoding: "utf-8" });
  expect(decodeText(Buffer.from("Save\0 \0the file now.")).text).toBe("Save\0 \0the file now.");
});

test.each(["# Save\n", "# Сохраните файл\n", `# 一\n${"请先保存文件。".repeat(50)}\n`])(
  "reads UTF-16 with no BOM %#",
  (text) => {
    expect(decodeText(Buffer.from(text, "utf16le")).text).toBe(text);
    expect(decodeText(Buffer.from(text, "utf16le").swap16()).text).toBe(text);
  },
);
