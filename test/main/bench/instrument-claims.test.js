import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { parseAddress } from '../../../src-main/transports/address';
import { instrumentNames } from '../../../src-main/transports/instrument-names';
import { openService, setupFor, simulate } from '../../support/bench';
import { scratch } from '../../support/scratch';

async function areOne(...addresses) {
  const [first, second] = await Promise.all(addresses.map((address) => instrumentNames(parseAddress(address))));
  return first.some((name) => second.includes(name));
}

// Numeric addresses are only compared here. Nothing is sent to them.
test.for([
  ['localhost:5025', 'TCPIP0::127.0.0.1::5025::SOCKET', true],
  ['[::1]:5025', '127.0.0.1:5025', true],
  ['127.0.0.1:5025', '127.0.0.1:5026', false],
  ['192.0.2.1:5025', 'TCPIP::192.0.2.1::INSTR', true],
  ['TCPIP::192.0.2.1::hislip0::INSTR', '[::ffff:192.0.2.1]:5555', true],
  ['192.0.2.1:5025', '192.0.2.2:5025', false],
  ['TCPIP::192.0.2.1::gpib0,8::INSTR', 'TCPIP::192.0.2.1::gpib0,9::INSTR', false],
  ['PRLGX-ASRL::COM3::8::INSTR', 'AR488-ASRL::3::8::INSTR', true],
  ['com3', 'ASRL3::INSTR', true],
])('%s and %s are one instrument: %s', async ([first, second, expected]) => {
  expect(await areOne(first, second)).toBe(expected);
});

test.skipIf(process.platform === 'win32')('a link to a device is the device', async () => {
  const folder = dirname(scratch().db);
  const [device, link] = [join(folder, 'device'), join(folder, 'link')];
  writeFileSync(device, '');
  symlinkSync(device, link);
  expect(await areOne(device, `ASRL${link}::INSTR`)).toBe(true);
});

/** Starts another process that claims the address and waits. */
async function holderOf(address) {
  const outDir = dirname(scratch().db);
  await build({
    configFile: false,
    logLevel: 'silent',
    ssr: { noExternal: true },
    build: {
      ssr: 'src-main/bench/instrument-claims.ts',
      outDir,
      emptyOutDir: false,
      rollupOptions: { output: { entryFileNames: 'claims.mjs' } },
    },
  });
  const script = `import { InstrumentClaims } from './claims.mjs';
    await new InstrumentClaims().claim(${JSON.stringify(address)});
    console.log('held');
    process.stdin.resume();`;
  writeFileSync(join(outDir, 'holder.mjs'), script);
  const holder = spawn(process.execPath, [join(outDir, 'holder.mjs'), 'measure']);
  onTestFinished(() => void holder.kill('SIGKILL'));
  await once(holder.stdout, 'data');
  return holder;
}

test('a second process is told who has the analyzer and sends nothing, until the first is killed', async () => {
  const simulator = await simulate();
  const holder = await holderOf(simulator.receiverAddress.replace('127.0.0.1', 'localhost'));
  const setup = setupFor(simulator, { sourceSwitch: { address: simulator.supplyAddress } });
  const service = openService();
  const calibrate = () => service.call('run.start', { kind: 'calibration', setup });

  await expect(calibrate()).rejects.toThrow(
    new RegExp(`in use by process ${holder.pid} \\(holder.mjs measure\\) of user .+, since \\d{4}-`),
  );
  expect(simulator.log).toEqual([]);

  holder.kill('SIGKILL');
  await once(holder, 'exit');
  expect((await calibrate()).status).toBe('complete');
});
