import type { Ring, Shape } from './shape.js';

const START =
  /^(?:SRID=(\d+);\s*)?(?:MULTI|GEOMETRY|CURVE|POLYHEDRAL)?(?:POINT|LINESTRING|POLYGON|SURFACE|COLLECTION)\s*(?:(?:ZM?|M)\s*)?(?:\(|EMPTY)/i;

function parsePoints(list: string): number[] {
  const points: number[] = [];
  for (const point of list.split(',')) {
    const [x, y] = point.trim().split(/\s+/, 2);
    points.push(Number(x), Number(y));
  }
  return points;
}

/** Reads well-known text, with or without Z, M and an SRID; null for other text. Curved rings are not read. */
export function parseWkt(text: string): Shape | null {
  const start = START.exec(text);
  if (start === null || /CIRCULAR|COMPOUND/i.test(text)) return null;
  const rings: Ring[] = [];
  let [isSurface, isHole, depth] = [false, false, 0];
  for (const [token, list] of text.matchAll(/[a-z]+|\(([^()a-df-z]*)\)|[()]/gi)) {
    if (list !== undefined) {
      if (isSurface) rings.push({ points: parsePoints(list), isHole });
      isHole = true;
    } else if (token === '(') {
      [isHole, depth] = [false, depth + 1];
    } else if (token === ')') {
      depth--;
    } else if (!/^(Z?M?|EMPTY)$/i.test(token)) {
      isSurface = /POLYGON|SURFACE/i.test(token);
    }
  }
  // A spreadsheet cuts a long cell short, and part of an outline must not pass for the whole.
  return depth === 0 ? { rings, srid: start[1] === undefined ? undefined : Number(start[1]) } : null;
}
