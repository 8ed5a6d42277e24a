import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from '../bin/launch.js';
import { supportedNodePath } from '../bin/runtime.js';
import { installAndBuild, root } from './project.js';

/** Electron's package downloads its runtime when first asked for the path. */
function findElectron() {
  const options = { cwd: root, encoding: 'utf8', timeout: 600_000 };
  const { status, stdout } = spawnSync(supportedNodePath(), ['-p', 'require("electron")'], options);
  const path = stdout?.trim().split('\n').at(-1);
  return status === 0 && existsSync(path) ? path : null;
}

const args = process.argv.slice(2);
installAndBuild();

const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
const electron = hasDisplay ? findElectron() : null;
if (electron) {
  launch(electron, [root, ...args], { cwd: root, isNode: false });
} else {
  const reason = hasDisplay ? 'Electron’s runtime is missing and could not be downloaded' : 'There is no display';
  console.error(`${reason}, so the window is served on loopback: open the address below in a browser.`);
  launch(supportedNodePath(), [join(root, 'bin', 'noisebench.js'), 'serve', ...args], { cwd: root });
}
