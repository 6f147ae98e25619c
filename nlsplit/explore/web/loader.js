// Unpack cell.js, which every static picture of a notebook carries, and run it once per version.
import { inflate } from "./inflate.js";

async function unpackModule(packed) {
  const source = await inflate(packed);
  return import(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
}

export async function loadCells(version, packed) {
  const modules = (globalThis.nlsplitModules ??= {});
  (await (modules[version] ??= unpackModule(packed))).default.startCells();
}
