import { createRequire } from 'node:module';
import type { LocalFrame } from './footprint.js';

/** How to measure near a point; null where the point cannot lie in this CRS. */
export interface Crs {
  readonly isDegrees: boolean;
  frameAt(x: number, y: number): LocalFrame | null;
}

const RADIANS = Math.PI / 180;
// WGS 84. Other ellipsoids differ from it by about a millimetre in ten metres.
const EQUATORIAL_RADIUS = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
/** The step over which a projection's local scale and turn are measured, in its own metres. */
const PROBE = 10;

const PLAIN_UNITS = new Map(Object.entries({ m: 1, metres: 1, meters: 1, ft: 0.3048, feet: 0.3048 }));
/** Codes that the database lacks: mostly national grids with heights, whose horizontal part is what counts. */
const SAME_AS = new Map([
  [5555, 25832],
  [5556, 25833],
  [5698, 2154],
  [5699, 2154],
  [5972, 25832],
  [5973, 25833],
  [7405, 27700],
  [7415, 28992],
  [900913, 3857],
]);

function metresPerRadian(latitude: number): { east: number; north: number } {
  const flattening = 1 - ECCENTRICITY_SQUARED * Math.sin(latitude) ** 2;
  const primeVertical = EQUATORIAL_RADIUS / Math.sqrt(flattening);
  return { east: primeVertical * Math.cos(latitude), north: (primeVertical * (1 - ECCENTRICITY_SQUARED)) / flattening };
}

export const DEGREES: Crs = {
  isDegrees: true,
  frameAt(longitude, latitude) {
    if (!(longitude >= -180 && longitude <= 360 && Math.abs(latitude) <= 90)) return null;
    const { east, north } = metresPerRadian(latitude * RADIANS);
    return { eastPerX: east * RADIANS, eastPerY: 0, northPerX: 0, northPerY: north * RADIANS };
  },
};

function planar(metres: number): Crs {
  return { isDegrees: false, frameAt: () => ({ eastPerX: metres, eastPerY: 0, northPerX: 0, northPerY: metres }) };
}

interface XY {
  x: number;
  y: number;
}

/** The part of a proj4 projection that we use. It maps metres to radians on its own datum, so needs no grid files. */
interface Projection {
  readonly projName?: string;
  readonly to_meter?: number;
  inverse(point: XY): XY | null;
}

function projected(projection: Projection): Crs {
  const unit = projection.to_meter ?? 1;
  const place = (x: number, y: number): XY | null => {
    try {
      return projection.inverse({ x, y });
    } catch {
      return null;
    }
  };
  return {
    isDegrees: false,
    frameAt(x, y) {
      const here = place(x * unit, y * unit);
      const alongX = place(x * unit + PROBE, y * unit);
      const alongY = place(x * unit, y * unit + PROBE);
      if (!here || !alongX || !alongY) return null;
      const { east, north } = metresPerRadian(here.y);
      const frame = {
        eastPerX: ((alongX.x - here.x) * east * unit) / PROBE,
        eastPerY: ((alongY.x - here.x) * east * unit) / PROBE,
        northPerX: ((alongX.y - here.y) * north * unit) / PROBE,
        northPerY: ((alongY.y - here.y) * north * unit) / PROBE,
      };
      // Even Web Mercator stays within this wherever there are buildings.
      const scale = Math.hypot(frame.eastPerX, frame.northPerX) / unit;
      return scale > 0.1 && scale < 10 ? frame : null;
    },
  };
}

function definitionOfCode(code: number): string | undefined {
  const database = createRequire(import.meta.url)('@esri/proj-codes') as {
    lookup(code: number): { wkt: string } | undefined;
  };
  return database.lookup(SAME_AS.get(code) ?? code)?.wkt;
}

/** The horizontal part of WKT 1 that also describes heights, and of a PROJJSON compound. */
function horizontalPart(definition: string): string | object {
  if (definition.startsWith('{')) {
    const json = JSON.parse(definition) as { components?: object[]; source_crs?: object };
    return json.components?.[0] ?? json.source_crs ?? json;
  }
  return definition.replace(/,\s*VERTCS\[.*$/s, '');
}

/** Grids are made to be true to scale, so where the projection is absent or unknown to proj4 its unit is enough. */
function fromUnit(definition: string): Crs | undefined {
  const unit = /^(?:PROJCS|LOCAL_CS)\b.*UNIT\["(?:met|foot|feet|us)[^"]*",\s*([\d.]+)/is.exec(definition)?.[1];
  return Number(unit) > 0 ? planar(Number(unit)) : undefined;
}

async function fromDefinition(definition: string): Promise<Crs | undefined> {
  if (/^GEOG(CS|CRS)\b/.test(definition)) return DEGREES;
  if (definition.startsWith('LOCAL_CS')) return fromUnit(definition);
  const { default: proj4 } = await import('proj4');
  try {
    const projection = new proj4.Proj(horizontalPart(definition) as string) as unknown as Projection;
    return projection.projName === 'longlat' ? DEGREES : projected(projection);
  } catch {
    return fromUnit(definition);
  }
}

/** Reads an EPSG or Esri code in any usual spelling, WKT, PROJJSON, a PROJ string, or a plain unit. */
export async function parseCrs(text: string): Promise<Crs | undefined> {
  // A compound URN names the horizontal system first.
  const definition = text.trim().replace(/^urn:ogc:def:crs,crs:([^,]+),.*/, '$1');
  const unit = PLAIN_UNITS.get(definition.toLowerCase());
  if (unit !== undefined) return planar(unit);
  if (/^(degrees|wgs ?84|[\w:/.]*CRS:?84h?)$/i.test(definition)) return DEGREES;
  const code = /^(?:[\w:/.]*(?:EPSG|ESRI)[\d:/. ]{0,12}[:/ ])?(\d{4,6})$/i.exec(definition)?.[1];
  if (code === undefined) return fromDefinition(definition);
  if (code === '4326') return DEGREES;
  const known = definitionOfCode(Number(code));
  return known === undefined ? undefined : fromDefinition(known);
}
