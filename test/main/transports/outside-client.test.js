import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { findPyvisaPython } from '../../../scripts/system-tools.js';
import { simulate } from '../../support/bench';

const interpreter = findPyvisaPython();
const python = (...args) => promisify(execFile)(interpreter, args);

test.for(['tcp', 'vxi11'])('pyvisa-py reads a trace from the simulator over %s', async (transport, { skip }) => {
  skip(!interpreter, 'pyvisa-py is not installed');
  const simulator = await simulate({ transport, portmapperPort: transport === 'vxi11' ? 0 : undefined });
  const portmapper = simulator.portmapperPort ? [String(simulator.portmapperPort)] : [];
  const { stdout } = await python(
    join(import.meta.dirname, 'pyvisa_client.py'),
    simulator.receiverAddress,
    ...portmapper,
  );
  const seen = JSON.parse(stdout);
  expect(seen).toMatchObject({ identity: expect.stringContaining('FSV-7'), centreHz: 1.42e9, error: '0,"No error"' });
  // The preset point count of an FSV.
  expect(seen.binary).toHaveLength(691);
  expect(Math.max(...seen.binary.map((dbm, index) => Math.abs(dbm - seen.text[index])))).toBeLessThan(0.01);
});
