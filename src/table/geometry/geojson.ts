import { isRecord } from '../../schema/json-schema.js';
import { LIMITS } from '../limits.js';
import { shapeFromRings } from './rings.js';
import type { Ring, Shape } from './shape.js';

export type JsonObject = Record<string, unknown>;

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const coordinate = (value: unknown): number =>
  typeof value === 'number' || typeof value === 'string' ? Number(value) : NaN;

function pointsOf(ring: unknown): number[] {
  const points: number[] = [];
  for (const point of listOf(ring)) points.push(coordinate(listOf(point)[0]), coordinate(listOf(point)[1]));
  return points;
}

function polygonRings(polygon: unknown): Ring[] {
  return listOf(polygon).map((ring, at) => ({ points: pointsOf(ring), isHole: at > 0 }));
}

function ringsOf(geometry: unknown, depth: number): Ring[] {
  if (!isRecord(geometry) || depth > LIMITS.nesting) return [];
  if (geometry.type === 'Polygon') return polygonRings(geometry.coordinates);
  if (geometry.type === 'MultiPolygon') return listOf(geometry.coordinates).flatMap(polygonRings);
  if (geometry.type === 'Feature') return ringsOf(geometry.geometry, depth + 1);
  return listOf(geometry.geometries).flatMap((part) => ringsOf(part, depth + 1));
}

export function isJsonGeometry(value: JsonObject): boolean {
  return typeof value.type === 'string' && ('coordinates' in value || 'geometries' in value || 'geometry' in value);
}

/** Reads a geometry of GeoJSON or of Esri's JSON. */
export function shapeFromJson(geometry: unknown): Shape | null {
  if (!isRecord(geometry)) return null;
  return Array.isArray(geometry.rings) ? shapeFromRings(geometry.rings.map(pointsOf)) : { rings: ringsOf(geometry, 0) };
}
