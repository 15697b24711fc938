// Unit vectors, and the compact form in which they are stored.

export type Vector = Float32Array;

/** For unit vectors this is the cosine. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) {
    sum += (a[at] ?? 0) * (b[at] ?? 0);
  }
  return sum;
}

export function toUnit(values: ArrayLike<number>): Vector {
  const vector = new Float32Array(values);
  const length = Math.sqrt(dot(vector, vector)) || 1;
  return vector.map((value) => value / length);
}

/** The direction as signed bytes, in base64. */
export function pack(vector: Vector): string {
  const largest = Math.max(...vector.map(Math.abs)) || 1;
  const bytes = Int8Array.from(vector, (value) => Math.round((127 * value) / largest));
  return Buffer.from(bytes.buffer).toString("base64");
}

export function unpack(text: string): Vector {
  return toUnit(new Int8Array(Buffer.from(text, "base64")));
}
