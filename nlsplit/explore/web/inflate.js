// Return the bytes that Python compressed with zlib and wrote in base 64.
export async function inflate(text) {
  const packed = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  // Not through a Blob, which WebKit cannot read in a worker of a page from disk.
  const stream = new Response(packed).body.pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
