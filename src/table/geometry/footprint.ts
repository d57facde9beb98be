import type { Footprint } from '../table.js';
import type { Shape } from './shape.js';

/** Metres east and north for a step of one unit along x and along y, near one building. */
export interface LocalFrame {
  readonly eastPerX: number;
  readonly eastPerY: number;
  readonly northPerX: number;
  readonly northPerY: number;
}

type Point = readonly [east: number, north: number];

interface Rectangle {
  readonly along: number;
  readonly across: number;
  readonly degrees: number;
}

/** A hull with more edges than this is a curve, on which any of them is as good as its neighbour. */
const MOST_DIRECTIONS = 360;
/** Rectangles this close in area are a tie, which goes to the first, so that rounding noise cannot decide. */
const TIE = 1 - 1e-6;

/** Positive when the ring runs counter-clockwise. */
export function signedArea(points: readonly number[]): number {
  const [x0 = 0, y0 = 0] = points;
  let twice = 0;
  for (let at = 2; at + 3 < points.length; at += 2) {
    twice += (points[at]! - x0) * (points[at + 3]! - y0) - (points[at + 2]! - x0) * (points[at + 1]! - y0);
  }
  return twice / 2;
}

function halfHull(sorted: readonly Point[]): Point[] {
  const hull: Point[] = [];
  for (const point of sorted) {
    while (hull.length >= 2) {
      const a = hull[hull.length - 2]!;
      const b = hull[hull.length - 1]!;
      if ((b[0] - a[0]) * (point[1] - a[1]) > (b[1] - a[1]) * (point[0] - a[0])) break;
      hull.pop();
    }
    hull.push(point);
  }
  hull.pop();
  return hull;
}

/** Andrew's monotone chain. */
function convexHull(points: Point[]): Point[] {
  points.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return halfHull(points).concat(halfHull(points.reverse()));
}

function rectangleAlong(hull: readonly Point[], from: Point, to: Point): Rectangle {
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const point of hull) {
    const along = point[0] * cos + point[1] * sin;
    const across = point[1] * cos - point[0] * sin;
    left = Math.min(left, along);
    right = Math.max(right, along);
    bottom = Math.min(bottom, across);
    top = Math.max(top, across);
  }
  return { along: right - left, across: top - bottom, degrees: (angle * 180) / Math.PI };
}

/** The smallest enclosing rectangle has a side on an edge of the hull. */
function smallestRectangle(hull: readonly Point[]): Rectangle | undefined {
  let best: Rectangle | undefined;
  const step = Math.ceil(hull.length / MOST_DIRECTIONS);
  for (let at = 0; at < hull.length; at += step) {
    const next = rectangleAlong(hull, hull[at]!, hull[(at + 1) % hull.length]!);
    if (best === undefined || next.along * next.across < best.along * best.across * TIE) best = next;
  }
  return best;
}

function outlineInMetres({ rings }: Shape, frame: LocalFrame): Point[] {
  const [x0 = 0, y0 = 0] = rings[0]?.points ?? [];
  const outline: Point[] = [];
  for (const { points, isHole } of rings) {
    for (let at = 0; !isHole && at < points.length; at += 2) {
      const x = points[at]! - x0;
      const y = points[at + 1]! - y0;
      outline.push([x * frame.eastPerX + y * frame.eastPerY, x * frame.northPerX + y * frame.northPerY]);
    }
  }
  return outline;
}

const hundredths = (value: number): number => Math.round(value * 100) / 100;

/** Rounded to the centimetre and a tenth of a degree, so that one outline measures the same from any format. */
export function measureFootprint(shape: Shape, frame: LocalFrame): Footprint | null {
  const scale = Math.abs(frame.eastPerX * frame.northPerY - frame.eastPerY * frame.northPerX);
  const area =
    scale * shape.rings.reduce((sum, ring) => sum + (ring.isHole ? -1 : 1) * Math.abs(signedArea(ring.points)), 0);
  if (!Number.isFinite(hundredths(area)) || hundredths(area) <= 0) return null;
  const rectangle = smallestRectangle(convexHull(outlineInMetres(shape, frame)));
  if (rectangle === undefined) return null;
  const shrink = Math.sqrt(area / (rectangle.along * rectangle.across));
  const tenths = Math.round(rectangle.degrees * 10);
  const quarterTurns = Math.ceil(tenths / 900 - 0.5);
  const sides = [hundredths(rectangle.along * shrink), hundredths(rectangle.across * shrink)];
  const [width = 0, depth = 0] = quarterTurns % 2 === 0 ? sides : sides.reverse();
  if (!(width > 0 && depth > 0)) return null;
  // Adding zero turns -0 into 0.
  return { area: hundredths(area), width, depth, rotation: (tenths - quarterTurns * 900) / 10 + 0 };
}
