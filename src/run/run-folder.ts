import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { parse } from 'yaml';
import type { GenerationState } from '../../state/generation-state.js';
import { applyDag } from '../apply/apply-dag.js';
import type { CheckResult } from '../check/findings.js';
import { measureFindings } from '../check/stock.js';
import type { DecisionDag } from '../decision/format.js';
import { neededFields } from '../decision/graph.js';
import { dagToJson, parseDag } from '../documents/dag.js';
import { parseFieldSet } from '../documents/field-set.js';
import type { FieldSet } from '../fields/format.js';
import { fieldSetToYaml } from '../fields/yaml.js';
import { openInventory } from '../inventory/open-inventory.js';
import { writeManifest, type InventorySettings, type RunManifest } from '../stores/manifest.js';
import { runFiles, type RunFiles } from '../stores/run-files.js';
import { digest } from '../support/digest.js';
import { readTextIfPresent, writeWhole } from '../support/files.js';
import type { FieldSource } from './field-source.js';
import { productsOf } from './folder-guard.js';
import { provenanceOf, warn } from './generate.js';
import type { FolderOptions } from './request.js';

/** Writes a run's files, in an order that a crash at any point leaves resumable. The caller holds the folder's lock. */
export class RunFolder {
  readonly files: RunFiles;

  constructor(
    readonly path: string,
    public manifest: RunManifest,
  ) {
    this.files = runFiles(path);
  }

  async update(changes: Partial<RunManifest>): Promise<void> {
    this.manifest = { ...this.manifest, ...changes };
    await writeManifest(this.path, this.manifest);
  }

  /** Writes the field set that the flow starts from. `text` is the YAML whose comments to keep. */
  async begin({ fieldSet, text }: FieldSource): Promise<void> {
    const yaml = fieldSetToYaml(fieldSet, text);
    await this.#replace({ fields_file: digestOfFields(yaml) }, () => writeWhole(this.files.fields, yaml));
  }

  /**
   * Writes all that follows from a run of the flow: the DAG and its provenance, the results, and the report.
   * `fieldsBefore` is the text that fields.yaml had when the flow began.
   */
  async deliver(state: GenerationState, fieldsBefore: string | null, options: FolderOptions): Promise<void> {
    const { dag, check, fieldSet, outcome } = state;
    await this.update({
      run_id: state.runId,
      notices: [...new Set([...(this.manifest.notices ?? []), ...state.notices])],
    });
    if (outcome === 'paused' || outcome === null || dag === null || check === null) {
      // An earlier DAG stays until it is replaced, and so must the provenance that explains it.
      if (!existsSync(this.files.dag)) await writeWhole(this.files.provenance, await provenanceOf(state));
      return;
    }
    const isEdited = ![fieldsBefore, null].includes(await readTextIfPresent(this.files.fields));
    if (isEdited)
      warn(state.runId, `${this.files.fields} was edited during the run. Resume to take up the edit.`, options);
    await this.#publish(dag, fieldSetToYaml(fieldSet, fieldsBefore ?? ''), isEdited);
    await writeWhole(this.files.provenance, await provenanceOf(state));

    const { inventory } = this.manifest;
    const applies = outcome === 'valid' && inventory !== undefined;
    if (inventory !== undefined && !applies) await rm(this.files.buildings, { force: true });
    const results = applies ? await this.#apply({ dag, fieldSet, check }, inventory, options) : { check };
    await this.update({ ...results, outcome });

    options.onStage?.('report');
    const { writeReport } = await import('../report/write-report.js');
    await writeReport(this.path, { signal: options.signal });
  }

  async #publish(dag: DecisionDag, fieldsYaml: string, keepsFields: boolean): Promise<void> {
    const digests = { fields_file: digestOfFields(fieldsYaml), dag: digest(parseDag(dag)) };
    if (digests.dag !== this.manifest.digests.dag) {
      // Should the run be interrupted, these must not lie beside a DAG that they did not come from.
      for (const path of productsOf(this.path, this.manifest)) await rm(path, { force: true });
    }
    await this.#replace(digests, async () => {
      if (!keepsFields) await writeWhole(this.files.fields, fieldsYaml);
      await writeWhole(this.files.dag, dagToJson(dag));
    });
  }

  /** While files are replaced the manifest owns both their old and their new content, so a crash is no edit. */
  async #replace(changed: RunManifest['digests'], write: () => Promise<void>): Promise<void> {
    const before = this.manifest.digests;
    const digests = { ...before, ...changed };
    const replaced = [before.fields_file ?? [], before.dag ?? [], before.replaced ?? []].flat();
    await this.update({ digests: { ...digests, replaced }, check: undefined, applied: undefined });
    await write();
    await this.update({ digests: { ...digests, replaced: undefined } });
  }

  async #apply(
    { dag, fieldSet, check }: { dag: DecisionDag; fieldSet: FieldSet; check: CheckResult },
    { path, reading, weather, seed, draws }: InventorySettings,
    { signal, onStage, onProgress }: FolderOptions,
  ): Promise<Pick<RunManifest, 'check' | 'applied'>> {
    onStage?.('apply');
    const chance = { target: this.manifest.target, seed, draws };
    const options = { ...reading, ...chance, fieldSet, weather, signal, onProgress, statistics: true };
    const applied = await applyDag(dag, path, this.files.buildings, options);
    const fields = neededFields(dag);
    const buildings = await openInventory(path, fieldSet, { ...reading, fields });
    return { applied, check: await measureFindings(check, dag, fieldSet, buildings, chance) };
  }
}

function digestOfFields(yaml: string): string {
  return digest(parseFieldSet(parse(yaml)));
}
