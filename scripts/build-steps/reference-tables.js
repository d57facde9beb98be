// The reference tables are read on demand rather than imported, so the compiler does not copy them.
import { cpSync } from 'node:fs';

cpSync('src/reference/data', 'dist/src/reference/data', { recursive: true });
