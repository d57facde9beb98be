import { LIMITS } from '../limits.js';
import type { Ring, Shape } from './shape.js';

const KIND = { point: 1, line: 2, polygon: 3, arc: 8, compoundCurve: 9, curvePolygon: 10, triangle: 17 } as const;
const COLLECTIONS = new Set([4, 5, 6, 7, 11, 12, 15, 16]);
// PostGIS marks these with flags, where ISO adds thousands to the type.
const [HAS_Z, HAS_M, HAS_SRID] = [0x80000000, 0x40000000, 0x20000000];

class WkbReader {
  readonly rings: Ring[] = [];
  srid: number | undefined;
  private offset = 0;
  private isLittleEndian = true;
  private dimensions = 2;

  constructor(private readonly view: DataView) {}

  /** Adds the rings of a surface, and gives the points of a line. Arcs are taken through their three points. */
  geometry(depth: number): number[] {
    if (depth > LIMITS.nesting) throw new RangeError('nested too deep');
    const kind = this.header();
    if (kind === KIND.point) return this.points(1);
    if (kind === KIND.line || kind === KIND.arc) return this.points(this.integer());
    const parts = this.integer();
    const curves: number[][] = [];
    for (let part = 0; part < parts; part++) {
      const isHole = part > 0;
      if (kind === KIND.polygon || kind === KIND.triangle)
        this.rings.push({ points: this.points(this.integer()), isHole });
      else if (kind === KIND.curvePolygon) this.rings.push({ points: this.geometry(depth + 1), isHole });
      else if (kind === KIND.compoundCurve) curves.push(this.geometry(depth + 1));
      else if (COLLECTIONS.has(kind)) this.geometry(depth + 1);
      else throw new RangeError('unknown geometry type');
    }
    return curves.flat();
  }

  private header(): number {
    const order = this.view.getUint8(this.offset++);
    if (order > 1) throw new RangeError('unknown byte order');
    this.isLittleEndian = order === 1;
    const type = this.integer();
    const iso = Math.floor((type & 0xffff) / 1000);
    this.dimensions = 2 + Math.ceil(iso / 2) + Number((type & HAS_Z) !== 0) + Number((type & HAS_M) !== 0);
    if (type & HAS_SRID) this.srid = this.integer();
    return (type & 0xffff) % 1000;
  }

  private integer(): number {
    return this.view.getUint32((this.offset += 4) - 4, this.isLittleEndian);
  }

  private points(count: number): number[] {
    const { view, isLittleEndian } = this;
    const points: number[] = [];
    for (let point = 0; point < count; point++, this.offset += 8 * this.dimensions) {
      points.push(view.getFloat64(this.offset, isLittleEndian), view.getFloat64(this.offset + 8, isLittleEndian));
    }
    return points;
  }
}

/** Reads ISO and extended well-known binary; null when the bytes are neither. */
export function parseWkb(bytes: Uint8Array): Shape | null {
  const reader = new WkbReader(new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  try {
    reader.geometry(0);
  } catch (error) {
    // DataView throws this too, on reading past the end.
    if (error instanceof RangeError) return null;
    throw error;
  }
  return { rings: reader.rings, srid: reader.srid };
}
