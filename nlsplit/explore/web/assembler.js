// Write one WebAssembly function without loops or branches, which computes with pairs of numbers.
// A value is the code that fetches it. The function's one argument is an address in its memory.

export const MEMORY_BYTES = 4 * 65536;
const [GET, SET, VECTOR, END] = [0x20, 0x21, 0xfd, 0x0b];
export const ADDRESS = { zero: [0x41, 0], argument: [GET, 0] };

// A whole number takes seven bits of each byte, and the eighth tells that more follow.
const natural = (n) => (n < 128 ? [n] : [128 + (n % 128), ...natural(n >> 7)]);
const sized = (bytes) => [...natural(bytes.length), ...bytes];
const exported = (name, kind) => [...sized([...new TextEncoder().encode(name)]), kind, 0];

export class Assembler {
  code = [];
  variables = 0;

  // Apply a vector instruction to some values, and keep its result in a new variable.
  compute(values, instruction, ...details) {
    const variable = natural(++this.variables);
    this.code.push(...values.flat(), VECTOR, ...natural(instruction), ...details, SET, ...variable);
    return [GET, ...variable];
  }

  pair = (x, y = x) => this.compute([], 0x0c, ...new Uint8Array(Float64Array.of(x, y).buffer));
  add = (u, v) => this.compute([u, v], 0xf0);
  subtract = (u, v) => this.compute([u, v], 0xf1);
  multiply = (u, v) => this.compute([u, v], 0xf2);
  // Make a pair of two of the four numbers in u and v, which count from 0 to 3.
  pick = (u, v, ...two) => this.compute([u, v], 0x0d, ...two.flatMap((n) => [0, 1, 2, 3, 4, 5, 6, 7].map((k) => 8 * n + k)));
  load = (address, n) => this.compute([address], 0x00, 4, ...natural(16 * n));
  store = (address, n, value) => this.code.push(...address, ...value, VECTOR, 0x0b, 4, ...natural(16 * n));

  // Return { run, memory }. The sections are those of the WebAssembly specification, by number.
  compile() {
    const sections = {
      1: [1, 0x60, 1, 0x7f, 0], // a type: one integer in, nothing out
      3: [1, 0], // a function of that type
      5: [1, 0, MEMORY_BYTES / 65536],
      7: [2, ...exported("run", 0), ...exported("memory", 2)],
      10: [1, ...sized([1, ...natural(this.variables), 0x7b, ...this.code, END])],
    };
    const body = Object.entries(sections).flatMap(([number, bytes]) => [Number(number), ...sized(bytes)]);
    const file = Uint8Array.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, ...body]);
    return new WebAssembly.Instance(new WebAssembly.Module(file)).exports;
  }
}
