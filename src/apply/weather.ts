import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../support/errors.js';
import { quote } from '../support/text.js';
import { weatherParameter } from '../target/groups.js';
import { getTarget } from '../target/targets.js';
import { valueProblem } from '../target/violations.js';

const HAS_SCHEME = /^[a-z][a-z\d+.-]+:\/\//i;

/** Gives a value for EPWURI: an http(s) URL as it is, or the absolute path of a file that exists. */
export function resolveWeather(text: string): string {
  const given = text.trim();
  const isUrl = HAS_SCHEME.test(given);
  const location = isUrl ? given : resolve(given);
  if (!given.endsWith('.zip') && !isUrl) throw notWeather(text);
  if (valueProblem(weatherParameter(getTarget()), location) !== undefined) throw notWeather(text);
  if (!isUrl && !isFile(location)) {
    throw new InputError(`The weather file ${quote(location, 300)} does not exist. Give its path or its http(s) URL.`);
  }
  return location;
}

function notWeather(text: string): InputError {
  return new InputError(
    `The weather ${quote(text, 300)} cannot be simulated. Give the http(s) URL or the path of a .zip (in lower case) ` +
      'that holds an .epw and a .ddy file named like it.',
  );
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
