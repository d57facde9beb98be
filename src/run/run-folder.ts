import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { parse } from 'yaml';
import type { GenerationState } from '../../state/generation-state.js';
import { applyDag } from '../apply/apply-dag.js';
import type { CheckResult } from '../check/findings.js';
import { measureFindings } from '../check/stock.js';
import type { DecisionDag } from '../decision/format.js';
import { isDraw, testedFields } from '../decision/graph.js';
import { dagToJson, parseDag } from '../documents/dag.js';
import { parseFieldSet } from '../documents/field-set.js';
import type { FieldSet } from '../fields/format.js';
import { fieldSetToYaml } from '../fields/yaml.js';
import { openInventory } from '../inventory/open-inventory.js';
import { writeManifest, type InventorySettings, type RunManifest } from '../stores/manifest.js';
import { runFiles, type RunFiles } from '../stores/run-files.js';
import { digest } from '../support/digest.js';
import { writeWhole } from '../support/files.js';
import { provenanceOf } from './generate.js';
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

  /** `fieldsText` is the YAML whose comments to keep. */
  async publish(fieldSet: FieldSet, fieldsText: string, dag?: DecisionDag): Promise<void> {
    const yaml = fieldSetToYaml(fieldSet, fieldsText);
    const before = this.manifest.digests;
    const digests = {
      ...before,
      fields_file: digest(parseFieldSet(parse(yaml))),
      ...(dag && { dag: digest(parseDag(dag)) }),
    };
    const replaced = [before.fields_file ?? [], before.dag ?? [], before.replaced ?? []].flat();
    await this.update({ digests: { ...digests, replaced }, check: undefined, applied: undefined });
    await writeWhole(this.files.fields, yaml);
    if (dag !== undefined) await writeWhole(this.files.dag, dagToJson(dag));
    await this.update({ digests: { ...digests, replaced: undefined } });
  }

  /** Writes all that follows from a run of the flow: the DAG and its provenance, the results, and the report. */
  async deliver(state: GenerationState, fieldsText: string, options: FolderOptions): Promise<void> {
    const { dag, check, fieldSet, outcome } = state;
    if (outcome === 'paused' || outcome === null || dag === null || check === null) {
      // An earlier DAG stays until it is replaced, and so must the provenance that explains it.
      if (!existsSync(this.files.dag)) await writeWhole(this.files.provenance, await provenanceOf(state));
      return;
    }
    await this.publish(fieldSet, fieldsText, dag);
    await writeWhole(this.files.provenance, await provenanceOf(state));

    const { inventory } = this.manifest;
    const applies = outcome === 'valid' && inventory !== undefined;
    if (!applies) await rm(this.files.buildings, { force: true });
    const results = applies ? await this.#apply({ dag, fieldSet, check }, inventory, options) : { check };
    await this.update({
      ...results,
      outcome,
      notices: [...new Set([...(this.manifest.notices ?? []), ...state.notices])],
    });

    options.onStage?.('report');
    const { writeReport } = await import('../report/write-report.js');
    await writeReport(this.path);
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
    const fields = testedFields(dag).filter((name) => !isDraw(name));
    const buildings = await openInventory(path, fieldSet, { ...reading, fields });
    return { applied, check: await measureFindings(check, dag, fieldSet, buildings, chance) };
  }
}
