import { randomUUID } from 'node:crypto';
import { readFileSync, rmSync, utimesSync } from 'node:fs';
import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, InputError } from '../support/errors.js';
import { fileError, readTextIfPresent, writeWhole } from '../support/files.js';

const CLAIM = /^\.lock-[\da-f-]+$/;
const HEARTBEAT_MS = 5_000;
/** A process on another machine cannot be asked whether it lives, so its claim lapses when it stops touching it. */
const LAPSE_MS = 60_000;
const ATTEMPTS = 4;

interface Claim {
  pid: number;
  host: string;
  started: string | null;
}

/**
 * Does the work while no other process holds the folder. Each contender writes a claim of its own and then looks for
 * others, so clearing away a dead process's claim can never remove a live one.
 */
export async function withFolderLock<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const path = await claimFolder(folder);
  const release = (): void => rmSync(path, { force: true });
  const heartbeat = setInterval(() => touch(path), HEARTBEAT_MS).unref();
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    release();
  }
}

async function claimFolder(folder: string): Promise<string> {
  await mkdir(folder, { recursive: true }).catch((error: unknown) => Promise.reject(fileError(error, 'write', folder)));
  const own = join(folder, `.lock-${randomUUID()}`);
  const claim: Claim = { pid: process.pid, host: hostname(), started: startOf(process.pid) };
  for (let attempt = 1; ; attempt++) {
    await writeWhole(own, JSON.stringify(claim));
    const rival = await findRival(folder, own);
    if (rival === undefined) return own;
    await rm(own, { force: true });
    if (attempt === ATTEMPTS) {
      const ifDead = rival.host === claim.host ? '' : ' If it has died, the folder is free within a minute.';
      throw new InputError(
        `${folder} is in use by another run (process ${rival.pid} on ${rival.host}). Wait for it, or stop it.${ifDead}`,
      );
    }
    // Two that start together both step back; a random wait lets one of them through.
    await sleep(Math.random() * 40 * attempt);
  }
}

async function findRival(folder: string, own: string): Promise<Claim | undefined> {
  const others = (await readdir(folder)).filter((name) => CLAIM.test(name)).map((name) => join(folder, name));
  for (const path of others.filter((other) => other !== own)) {
    const claim = parseClaim(await readTextIfPresent(path));
    if (claim !== undefined && (await isHeld(claim, path))) return claim;
    if (claim !== undefined) await rm(path, { force: true });
  }
  return undefined;
}

function parseClaim(text: string | null): Claim | undefined {
  try {
    const claim = JSON.parse(text ?? '') as Claim;
    return Number.isInteger(claim.pid) && claim.pid > 0 ? claim : undefined;
  } catch {
    return undefined;
  }
}

async function isHeld({ pid, host, started }: Claim, path: string): Promise<boolean> {
  if (host !== hostname()) {
    const touched = await stat(path).catch(() => undefined);
    return touched !== undefined && Date.now() - touched.mtimeMs < LAPSE_MS;
  }
  if (started !== null) return startOf(pid) === started;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** When a live process started, where the system tells (Linux). It exposes a process id that has been used again. */
function startOf(pid: number): string | null {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const [status, ...rest] = line.slice(line.lastIndexOf(')') + 2).split(' ');
    return status === 'Z' ? null : (rest[18] ?? null);
  } catch {
    return null;
  }
}

function touch(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // The folder is gone, which the run's next write will report.
  }
}
