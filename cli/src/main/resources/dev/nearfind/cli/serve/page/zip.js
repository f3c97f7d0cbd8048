// Packs files into a zip archive. The browser does the compression.

const GZIP_HEADER_BYTES = 10;
const GZIP_TRAILER_BYTES = 8;

const SIGNATURE = { file: 0x04034B50, directory: 0x02014B50, end: 0x06054B50 };
const VERSION = 20;
const DEFLATED = 8;
const JANUARY_1980 = 0x21;

const short = (n) => [n & 0xFF, (n >>> 8) & 0xFF];
const long = (n) => [...short(n), ...short(n >>> 16)];

/** Between its header and its trailer, gzip holds what zip needs. The trailer starts with the checksum. */
async function deflate(blob) {
  const gzip = new Uint8Array(await new Response(blob.stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer());
  return { data: gzip.subarray(GZIP_HEADER_BYTES, -GZIP_TRAILER_BYTES), checksum: gzip.subarray(-GZIP_TRAILER_BYTES, -4) };
}

/** Takes pairs of an ASCII name and a Blob. */
export async function zipOf(files) {
  const body = [];
  const directory = [];
  let offset = 0;
  for (const [name, blob] of files) {
    const { data, checksum } = await deflate(blob);
    const nameBytes = new TextEncoder().encode(name);
    const fields = [
      ...[VERSION, 0, DEFLATED, 0, JANUARY_1980].flatMap(short),
      ...checksum, ...long(data.length), ...long(blob.size), ...short(nameBytes.length), ...short(0),
    ];
    const header = Uint8Array.from([...long(SIGNATURE.file), ...fields, ...nameBytes]);
    const noCommentDiskOrAttributes = new Uint8Array(10);
    directory.push(...long(SIGNATURE.directory), ...short(VERSION), ...fields, ...noCommentDiskOrAttributes, ...long(offset), ...nameBytes);
    body.push(header, data);
    offset += header.length + data.length;
  }
  const end = [...long(SIGNATURE.end), ...[0, 0, files.length, files.length].flatMap(short), ...long(directory.length), ...long(offset), ...short(0)];
  return new Blob([...body, Uint8Array.from([...directory, ...end])]);
}
