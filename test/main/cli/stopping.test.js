import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readlinkSync } from 'node:fs';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ENDING_SIGNALS, SUSPENDING_SIGNALS } from '../../../bin/signals.js';
import { BIN, startCli } from '../../support/cli';
import { slowBench, until } from '../../support/long-run';
import { scratch } from '../../support/scratch';

const LAUNCH = fileURLToPath(new URL('../../../bin/launch.js', import.meta.url));
const isSuspended = (pid) => execFileSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).includes('T');

async function measuring({ simulator, setup }, start = startCli) {
  const { write, db } = scratch();
  const running = start('measure', write('setup.json', setup), '--json', '--db', db);
  await until(() => expect(simulator.sourceOn()).toBe(true));
  return running;
}

function computeArguments(points) {
  const { write } = scratch();
  const rows = Array.from({ length: points }, (_, index) => `${1e9 + index * 1e5},-93.6,-82.5\n`);
  const readings = write('r.csv', `frequency_hz,cold_dbm,hot_dbm\n${rows.join('')}`);
  return ['compute', readings, '--setup', write('s.json', { source: { enr: 14.66, coldK: 290 } })];
}

describe.runIf(process.platform === 'linux')('on Linux', () => {
  test('every signal is caught, or is harmless, or cannot be answered', () => {
    const number = (name) => constants.signals[name];
    const harmless = ['SIGCHLD', 'SIGCONT', 'SIGURG', 'SIGWINCH', 'SIGPIPE', 'SIGXFSZ'];
    const unanswerable = ['SIGKILL', 'SIGSTOP', 'SIGSEGV', 'SIGBUS', 'SIGFPE', 'SIGILL'];
    const numbers = [...ENDING_SIGNALS, ...SUSPENDING_SIGNALS, ...harmless, ...unanswerable].map(number);
    expect(numbers.sort((a, b) => a - b)).toEqual(Array.from({ length: 31 }, (_, index) => index + 1));
  });

  test('SIGXCPU switches the source off, and a closed pipe does not hinder that', async () => {
    const bench = await slowBench();
    const { child, ended } = await measuring(bench);
    child.stdout.destroy();
    child.kill('SIGXCPU');
    expect([(await ended).status, bench.simulator.sourceOn()]).toEqual([128 + 24, false]);
  });

  test('Ctrl-Z switches off, then suspends the command and its launcher, and both go on afterwards', async () => {
    const bench = await slowBench();
    const launcher = await measuring(bench, (...args) => {
      const script = `import { launch } from ${JSON.stringify(LAUNCH)}; launch(process.execPath, process.argv.slice(2));`;
      const child = spawn(process.execPath, [scratch().write('launcher.mjs', script), BIN, ...args], {
        detached: true,
      });
      onTestFinished(() => void (child.exitCode === null && process.kill(-child.pid, 'SIGKILL')));
      return child;
    });
    const commandPid = Number(execFileSync('ps', ['-o', 'pid=', '--ppid', String(launcher.pid)]));
    process.kill(-launcher.pid, 'SIGTSTP');
    await until(() => expect(isSuspended(launcher.pid)).toBe(true));
    expect([isSuspended(commandPid), bench.simulator.sourceOn()]).toEqual([true, false]);
    process.kill(-launcher.pid, 'SIGCONT');
    const [[status], output] = await Promise.all([once(launcher, 'exit'), launcher.stdout.toArray()]);
    expect([status, JSON.parse(Buffer.concat(output)).status]).toEqual([3, 'aborted']);
  });

  test('Ctrl-C while the supply ignores "off" gives status 3', async () => {
    let isDeaf = false;
    const wrap = (device, role) => ({
      ...device,
      handle: async (message) => {
        if (role !== 'supply') return device.handle(message);
        isDeaf ||= bench.simulator.sourceOn();
        return isDeaf && /\bOFF\b/.test(message) ? null : device.handle(message);
      },
    });
    const bench = await slowBench({ wrap }, ({ supplyAddress }) => ({
      sourceSwitch: { address: supplyAddress, channel: 1 },
    }));
    const { child, ended } = await measuring(bench);
    child.kill('SIGINT');
    const { status, stderr } = await ended;
    expect([status, bench.simulator.sourceOn()]).toEqual([3, true]);
    expect(stderr).toContain('could not be confirmed off');
  });

  test('Ctrl-C stops a Monte Carlo run of many minutes', async () => {
    const { child, ended } = startCli(...computeArguments(3001), '--monte-carlo');
    // Node has three event loops of its own, and the worker adds a fourth.
    const files = `/proc/${child.pid}/fd`;
    const loops = () =>
      readdirSync(files).filter((name) => readlinkSync(`${files}/${name}`).includes('eventpoll')).length;
    await until(() => expect(loops()).toBeGreaterThan(3));
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 130, stdout: '', stderr: 'noisebench: Stopped.\n' });
  });

  test.runIf(existsSync('/dev/full')).each([
    ['a full disk', 'exec "$@" > /dev/full', 'the disk is full'],
    ['a file that takes only a part', 'ulimit -f 1; exec "$@" > "$OUT"', 'file too large'],
  ])('output lost to %s gives status 2 and the cause', (_, script, cause) => {
    const env = { ...process.env, OUT: scratch().write('out.txt', ''), NODE_DISABLE_COMPILE_CACHE: '1' };
    const { status, stderr } = spawnSync('sh', ['-c', script, 'sh', process.execPath, BIN, ...computeArguments(50)], {
      env,
      encoding: 'utf8',
    });
    expect(stderr).toMatch(new RegExp(`Cannot write to standard output: .*${cause}`));
    expect(status).toBe(2);
  });
});
