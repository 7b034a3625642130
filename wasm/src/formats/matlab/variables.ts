// The numeric matrices in a MAT-file of level 5, which MATLAB writes for -v6 and -v7. It is a list of elements, each
// with a type and a size. A matrix is such a list too: its class, its sizes, its name and then its numbers.

import { Allowance, inflate } from '../archive.ts';
import { malformed } from '../file.ts';

export interface Variable {
  /** A field of a structure is named as in "mesh.v". */
  name: string;
  rows: number;
  columns: number;
  isComplex: boolean;
  /** In columns. `part` 1 gives the imaginary parts. */
  numbers(part?: number): Float64Array;
}

interface Element {
  type: number;
  data: DataView;
}

const elementType = { matrix: 14, compressed: 15 };
const matrixClass = { structure: 2, firstNumeric: 6, lastNumeric: 15 };
const complexFlag = 0x800;
const mostDepth = 4;

/** By the type of an element, which may be narrower than its matrix's class. */
const numberTypes = {
  1: ['getInt8', 1],
  2: ['getUint8', 1],
  3: ['getInt16', 2],
  4: ['getUint16', 2],
  5: ['getInt32', 4],
  6: ['getUint32', 4],
  7: ['getFloat32', 4],
  9: ['getFloat64', 8],
  12: ['getBigInt64', 8],
  13: ['getBigUint64', 8],
} as const;

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const bytesIn = (view: DataView) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
const textIn = (bytes: Uint8Array) => new TextDecoder().decode(bytes).replace(/\0.*/s, '');

class MatReader {
  readonly variables: Variable[] = [];
  readonly #little: boolean;
  readonly #allowance = new Allowance();

  constructor(little: boolean) {
    this.#little = little;
  }

  async read(view: DataView): Promise<void> {
    for (const element of this.#elements(view)) {
      const unpacked = async () => viewOf(await inflate(bytesIn(element.data), 'deflate', this.#allowance));
      const [matrix] = element.type === elementType.compressed ? this.#elements(await unpacked()) : [element];
      if (matrix) this.#addMatrix(matrix, undefined, 0);
    }
  }

  *#elements(view: DataView): Generator<Element> {
    for (let at = 0; at + 8 <= view.byteLength; ) {
      const tag = view.getUint32(at, this.#little);
      // Up to four bytes fit into the tag, whose upper half is then their number.
      const isSmall = tag >>> 16 !== 0;
      const [start, size] = isSmall ? [at + 4, tag >>> 16] : [at + 8, view.getUint32(at + 4, this.#little)];
      if (start + size > view.byteLength)
        malformed('The MATLAB file ends in the middle of a variable: it is truncated.');
      yield { type: tag & 0xffff, data: new DataView(view.buffer, view.byteOffset + start, size) };
      at = isSmall ? at + 8 : start + size + (tag === elementType.compressed ? 0 : -size & 7);
    }
  }

  #numbers({ type, data }: Element): Float64Array {
    const [get, width] =
      numberTypes[type as keyof typeof numberTypes] ??
      malformed(`The MATLAB file has numbers of the unknown type ${type}.`);
    return new Float64Array(Math.floor(data.byteLength / width)).map((_, k) =>
      Number(data[get](k * width, this.#little)),
    );
  }

  #addMatrix(element: Element, fieldName: string | undefined, depth: number): void {
    if (element.type !== elementType.matrix || depth > mostDepth) return;
    const [flags, sizes, ownName, ...parts] = this.#elements(element.data);
    if (parts.length === 0) return;
    const bits = flags.data.getUint32(0, this.#little);
    const name = fieldName ?? textIn(bytesIn(ownName.data));
    if ((bits & 0xff) === matrixClass.structure) {
      const [[width], names] = [this.#numbers(parts[0]), bytesIn(parts[1].data)];
      for (const [k, field] of parts.slice(2, 2 + names.length / width).entries())
        this.#addMatrix(field, `${name}.${textIn(names.subarray(k * width, (k + 1) * width))}`, depth + 1);
    }
    if ((bits & 0xff) < matrixClass.firstNumeric || (bits & 0xff) > matrixClass.lastNumeric) return;
    const [rows = 0, columns = 0, ...more] = this.#numbers(sizes);
    const numbers = (part = 0) => {
      const values = this.#numbers(parts[part]);
      return values.length === rows * columns
        ? values
        : malformed(`The MATLAB variable ${name} does not have its size.`);
    };
    if (more.length === 0)
      this.variables.push({ name, rows, columns, isComplex: (bits & complexFlag) !== 0, numbers });
  }
}

export async function variablesOf(bytes: Uint8Array): Promise<Variable[]> {
  if (textIn(bytes.subarray(0, 10)) === 'MATLAB 7.3')
    malformed(
      "The file is in MATLAB's format 7.3, which is HDF5. Save it again with save('mesh.mat', 'v', 'f', '-v7').",
    );
  const order = textIn(bytes.subarray(126, 128));
  if (order !== 'IM' && order !== 'MI')
    malformed("Byte 126: the MATLAB file's header is damaged or truncated.");
  const reader = new MatReader(order === 'IM');
  await reader.read(viewOf(bytes.subarray(128)));
  return reader.variables;
}
