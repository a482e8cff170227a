// Reads an answer in NumPy's format, whose header tells the type and shape before the values come.

/**
 * @typedef {Float64Array | Float32Array | BigInt64Array | Uint8Array} Values
 * @typedef {{values: Values, shape: number[]}} Npy The last axis runs fastest.
 *
 * @typedef {object} Sample
 * @property {Values} values Row after row.
 * @property {number} rows
 * @property {number} width
 * @property {boolean[]} [wholes] For each column of a model, whether its bytes are those of i64.
 */

const HEADER_SIZE = 128;
const MOST_VALUES = 2000000;
const ARRAYS = { f8: Float64Array, f4: Float32Array, i8: BigInt64Array, u1: Uint8Array };

export class TooManyValues extends Error {}

/** @param {number[]} shape */
export function sizeOf(shape) {
  return shape.reduce((size, length) => size * length, 1);
}

/**
 * All of a sample's values, in the type that a column has.
 * @param {Sample} sample
 * @param {number} index
 * @returns {Values}
 */
export function typedFor({ values, wholes }, index) {
  return wholes?.[index] ? new BigInt64Array(values.buffer) : values;
}

/** @param {Uint8Array} header */
function parseHeader(header) {
  const text = new TextDecoder("latin1").decode(header);
  const match = /'[<|](f8|f4|i8|u1)'.*\((\d[\d, ]*?),?\)/.exec(text);
  if (!match) throw new Error("the answer is not in NumPy's format");
  const type = ARRAYS[/** @type {keyof ARRAYS} */ (match[1])];
  return { type, shape: match[2].split(",").map(Number) };
}

/**
 * Gives a function that fills each array that it is handed with the next bytes.
 * @param {ReadableStreamDefaultReader<Uint8Array>} reader
 */
function filler(reader) {
  const next = () => reader.read().then(({ value }) => value, () => undefined);
  let spare = new Uint8Array(0);
  return async (/** @type {Uint8Array} */ bytes) => {
    for (let at = 0; at < bytes.length; ) {
      const chunk = spare.length ? spare : await next();
      if (!chunk) throw new Error("the answer broke off");
      const part = chunk.subarray(0, bytes.length - at);
      bytes.set(part, at);
      at += part.length;
      spare = chunk.subarray(part.length);
    }
    return bytes;
  };
}

/**
 * @param {Response} response
 * @returns {Promise<Npy>}
 */
export async function readNpy(response) {
  if (!response.body) throw new Error("the answer is empty");
  const reader = response.body.getReader();
  const fill = filler(reader);
  const { type, shape } = parseHeader(await fill(new Uint8Array(HEADER_SIZE)));
  if (sizeOf(shape) > MOST_VALUES) {
    await reader.cancel();
    const most = Math.floor(MOST_VALUES / sizeOf(shape.slice(1)));
    const limit = most ? `n must be at most ${most}` : `a row may have ${MOST_VALUES} values`;
    throw new TooManyValues(`${limit} to be plotted; the daemon serves more`);
  }
  const values = new type(sizeOf(shape));
  await fill(new Uint8Array(values.buffer));
  await reader.read(); // Seeing the end lets the browser use the connection again.
  return { values, shape };
}
