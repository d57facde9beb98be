import { InputError } from '../../support/errors.js';
import { quote } from '../../support/text.js';
import type { ReadContext } from '../reader.js';
import { DEGREES, parseCrs, type Crs } from './crs.js';
import type { Shape } from './shape.js';

/** Kilometres if these are degrees, and a hand's breadth if they are metres or feet: no building is near it. */
const DEGREES_EXTENT = 0.05;
const FIX = 'Give --crs, such as EPSG:2154, or "metres" or "feet".';

const corner = (shape: Shape): [number, number] => [shape.rings[0]!.points[0]!, shape.rings[0]!.points[1]!];
const most = (shapes: readonly Shape[], test: (shape: Shape) => boolean): boolean =>
  shapes.filter(test).length > shapes.length / 2;

function isTiny(shape: Shape): boolean {
  const origin = corner(shape);
  return shape.rings[0]!.points.every((value, at) => Math.abs(value - origin[at % 2]!) < DEGREES_EXTENT);
}

function fits(crs: Crs, sample: readonly Shape[]): boolean {
  return most(sample, (shape) => crs.frameAt(...corner(shape)) !== null && isTiny(shape) === crs.isDegrees);
}

const describeCoordinates = (sample: readonly Shape[]): string =>
  `coordinates such as ${corner(sample[0]!).join(', ')}`;

async function givenCrs(text: string): Promise<Crs> {
  const crs = await parseCrs(text);
  if (crs) return crs;
  throw new InputError(
    `--crs ${quote(text)} is unknown. Give a code such as EPSG:2154, a PROJ string, "metres" or "feet".`,
  );
}

async function firstKnown(definitions: readonly string[]): Promise<Crs | undefined> {
  for (const definition of definitions) {
    const crs = await parseCrs(definition);
    if (crs) return crs;
  }
  return undefined;
}

/** The CRS of the sampled polygons; undefined, with a notice, when it cannot be told safely. */
export async function chooseCrs(
  sample: readonly Shape[],
  declared: readonly string[],
  name: string,
  context: ReadContext,
): Promise<Crs | undefined> {
  if (context.crs !== undefined) {
    const crs = await givenCrs(context.crs);
    if (fits(crs, sample)) return crs;
    throw new InputError(`${name} has ${describeCoordinates(sample)}, which do not fit --crs ${quote(context.crs)}.`);
  }
  const srid = sample[0]?.srid;
  const definitions = srid ? [`EPSG:${srid}`, ...declared] : declared;
  const crs = await firstKnown(definitions);
  if (crs && fits(crs, sample)) return crs;
  const stated = quote(definitions[0], 50);
  const doubt =
    definitions.length === 0
      ? 'the file names no CRS'
      : `the file's CRS, ${stated}, ${crs ? 'does not fit' : 'is unknown'}`;
  if (fits(DEGREES, sample)) {
    context.notify(`Footprints are read as degrees of longitude and latitude, since ${doubt}. If not, give --crs.`);
    return DEGREES;
  }
  context.notify(`Footprints are not used: they have ${describeCoordinates(sample)}, and ${doubt}. ${FIX}`);
  return undefined;
}
