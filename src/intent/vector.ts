// Unit vectors, and the compact form in which they are stored.

export type Vector = Float32Array;

/** For unit vectors this is the cosine. Given a second kind of array, V8 would run it far slower. */
export function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) {
    sum += Number(a[at]) * Number(b[at]);
  }
  return sum;
}

/** Adds a multiple of a vector to the first places of `sum`. */
export function addScaled(sum: Float64Array, factor: number, vector: Vector): void {
  for (let at = 0; at < vector.length; at++) {
    sum[at] = Number(sum[at]) + factor * Number(vector[at]);
  }
}

export function toUnit(values: ArrayLike<number>): Vector {
  const vector = new Float32Array(values);
  const length = Math.sqrt(dot(vector, vector)) || 1;
  return vector.map((value) => value / length);
}

/** Encodes the vector's direction as signed bytes, in base64. */
export function pack(vector: Vector): string {
  const largest = Math.max(...vector.map(Math.abs)) || 1;
  const bytes = Int8Array.from(vector, (value) => Math.round((127 * value) / largest));
  return Buffer.from(bytes.buffer).toString("base64");
}

export function unpack(text: string): Vector {
  return toUnit(new Int8Array(Buffer.from(text, "base64")));
}
