const BLOCK = 512;
const NAME_BYTES = 100;

/** A ustar archive with no dates or owners. It is not compressed, since zlib's output differs between machines. */
export function tar(files: { path: string; bytes: Uint8Array }[]): Buffer {
  const entries = files.flatMap(({ path, bytes }) => [
    header(path, bytes.length),
    bytes,
    Buffer.alloc((BLOCK - (bytes.length % BLOCK)) % BLOCK),
  ]);
  return Buffer.concat([...entries, Buffer.alloc(2 * BLOCK)]);
}

function header(path: string, size: number): Buffer {
  if (Buffer.byteLength(path) > NAME_BYTES) throw new Error(`${path} is too long a name to pack.`);
  const block = Buffer.alloc(BLOCK);
  const octal = (value: number, digits: number): string => `${value.toString(8).padStart(digits, "0")}\0`;
  const [mode, owner, time] = [octal(0o644, 7), octal(0, 7), octal(0, 11)];
  const [blankSum, plainFile] = [" ".repeat(8), "0"];
  block.write(path);
  block.write([mode, owner, owner, octal(size, 11), time, blankSum, plainFile].join(""), NAME_BYTES);
  block.write(["ustar", "00"].join("\0"), 257);
  const sum = block.reduce((total, byte) => total + byte, 0);
  block.write(octal(sum, 6), 148);
  return block;
}
