import { signedArea } from './footprint.js';
import type { Shape } from './shape.js';

/** Testing each ring against each other is kept for the shapes of buildings, which have few. */
const MOST_NESTED_RINGS = 64;

function encloses(ring: readonly number[], x: number, y: number): boolean {
  let isInside = false;
  for (let at = 0, before = ring.length - 2; at < ring.length; before = at, at += 2) {
    const [x1, y1, x2, y2] = [ring[before]!, ring[before + 1]!, ring[at]!, ring[at + 1]!];
    if (y1 > y !== y2 > y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1)) isInside = !isInside;
  }
  return isInside;
}

/** By a vote of several corners, since rings may touch. */
function liesWithin(inner: readonly number[], outer: readonly number[]): boolean {
  const corners = Math.min(inner.length / 2 - 1, 7);
  const step = 2 * Math.floor((inner.length / 2 - 1) / corners);
  let inside = 0;
  for (let at = 0; at < corners; at++) inside += Number(encloses(outer, inner[at * step]!, inner[at * step + 1]!));
  return inside > corners / 2;
}

/** Esri formats list rings without saying which are holes. Winding should tell, but many writers ignore it. */
export function shapeFromRings(rings: readonly (readonly number[])[]): Shape {
  const areas = rings.map(signedArea);
  const largest = areas.reduce((best, area) => (Math.abs(area) > Math.abs(best) ? area : best), 0);
  const isHole = (at: number): boolean => {
    if (rings.length > MOST_NESTED_RINGS) return areas[at]! * largest < 0;
    const around = rings.filter(
      (outer, other) => Math.abs(areas[other]!) > Math.abs(areas[at]!) && liesWithin(rings[at]!, outer),
    );
    return around.length % 2 === 1;
  };
  return { rings: rings.map((points, at) => ({ points, isHole: isHole(at) })) };
}
