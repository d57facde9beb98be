// Finds and starts the system's Chromium, for the report's tests and its picture.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** Without these, the browser itself goes to the network. */
const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-gpu',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];

export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const places = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.CHROMIUM_PATH || places.find((path) => existsSync(path));
}

export function launchChromium() {
  const executablePath = findChromium();
  if (executablePath === undefined) throw new Error('Put Chromium on the PATH, or its path in CHROMIUM_PATH.');
  return chromium.launch({ executablePath, args: OFFLINE });
}
