// Unpack cell.js, which every static picture of a notebook carries, and run it once per version.

async function unpackModule(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
  const source = await new Response(stream).text();
  return import(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
}

export async function loadCells(version, packed) {
  const modules = (globalThis.nlsplitModules ??= {});
  (await (modules[version] ??= unpackModule(packed))).default.startCells();
}
