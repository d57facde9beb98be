import { didYouMean, quote } from '../support/text.js';
import { DAGError, listFaults } from './errors.js';
import type { NodeDeclaration } from './node.js';

/** Throws when a node requires what no other produces, and warns of what nobody requires. Routing plays no part. */
export function checkContracts(
  flow: { name: string; entrypoint: string },
  placedNodes: readonly NodeDeclaration[],
  warn?: (message: string) => void,
): void {
  const contracts = [...new Map(placedNodes.map(({ name, contract }) => [name, contract]))].flatMap(
    ([name, contract]) => (contract === undefined ? [] : [{ ...contract, name }]),
  );

  const faults = contracts.flatMap(({ name, hardRequired }) => {
    // The node's name is compared, not its placement's.
    if (name === flow.entrypoint) return [];
    const produced = contracts.flatMap((other) => (other.name === name ? [] : other.produces));
    return hardRequired
      .filter((path) => !produced.includes(path))
      .map(
        (path) => `${quote(name)} requires ${quote(path)}, which no other node produces.${didYouMean(path, produced)}`,
      );
  });
  if (faults.length > 0) throw new DAGError(listFaults(`Flow ${quote(flow.name)} breaks a contract`, faults));

  const required = new Set(contracts.flatMap((contract) => contract.hardRequired));
  for (const { name, produces } of contracts) {
    for (const path of produces) {
      if (!required.has(path)) warn?.(`Node ${quote(name)} produces ${quote(path)}, which no node requires.`);
    }
  }
}
