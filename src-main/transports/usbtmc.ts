import { constants } from 'node:fs';
import { open, readFile, readdir, realpath, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InstrumentError, codeOf, messageOf } from '../../src-shared/core/errors';
import { LINE_FEED, checkReplySize } from './message';
import type { ByteSink, Transport } from './transport';
import { unlessAborted } from './waiting';

const READ_BYTES = 65_536;
/** A read cannot be cancelled, but the kernel ends it after 5 s. */
const CLOSE_MS = 6000;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such device. Check the cable, and that the instrument’s USB port is set to USBTMC',
  EACCES:
    'permission denied. Put the line SUBSYSTEM=="usbmisc", KERNEL=="usbtmc*", GROUP="dialout", MODE="0660" in ' +
    '/etc/udev/rules.d/60-usbtmc.rules, run "sudo usermod -aG dialout $USER", log in again and plug the instrument in again',
  EBUSY: 'another program is using it. Close that program and try again',
};

export interface UsbIdentity {
  vendorId: number;
  productId: number;
  /** Without one, the instrument must be the only one of its model. */
  serial?: string;
}

/** The Linux kernel's usbtmc driver: one write is one message, and a read asks the instrument to talk. */
export class UsbtmcTransport implements Transport {
  readonly name: string;
  readonly reopenToClear = true;
  private opened: { file: FileHandle; sink: ByteSink } | null = null;

  constructor(private readonly target: string | UsbIdentity) {
    this.name = typeof target === 'string' ? target : describe(target);
  }

  async open(sink: ByteSink): Promise<void> {
    const path = typeof this.target === 'string' ? this.target : await findUsbtmc(this.target);
    const file = await open(path, constants.O_RDWR | constants.O_NOCTTY).catch((error) => {
      throw new InstrumentError(`Cannot open ${path}: ${CAUSES[codeOf(error) ?? ''] ?? messageOf(error)}.`);
    });
    if (!(await file.stat()).isCharacterDevice()) {
      await file.close();
      throw new InstrumentError(`Cannot open ${path}: it is an ordinary file, not a device.`);
    }
    this.opened = { file, sink };
  }

  async write(bytes: Buffer): Promise<void> {
    if (!this.opened) throw new InstrumentError('the device is closed');
    const { bytesWritten } = await this.opened.file.write(bytes);
    if (bytesWritten < bytes.length) throw new InstrumentError('the instrument took only part of the message');
  }

  /** Adds no line feed: some instruments flag the end of a message early, and part of a number must not pass for all. */
  async requestReply(signal: AbortSignal): Promise<void> {
    if (!this.opened) throw new InstrumentError('the device is closed');
    const { file, sink } = this.opened;
    for (let total = 0; !signal.aborted;) {
      try {
        const read = await unlessAborted(file.read(Buffer.alloc(READ_BYTES), 0, READ_BYTES, null), signal);
        if (!read) return;
        checkReplySize((total += read.bytesRead));
        sink.data(read.buffer.subarray(0, read.bytesRead));
        if (read.bytesRead === 0 || read.buffer[read.bytesRead - 1] === LINE_FEED) return;
      } catch (error) {
        if (codeOf(error) !== 'ETIMEDOUT') throw error;
      }
    }
  }

  async close(): Promise<void> {
    const file = this.opened?.file;
    this.opened = null;
    if (file)
      await unlessAborted(
        file.close().catch(() => undefined),
        AbortSignal.timeout(CLOSE_MS),
      );
  }
}

function describe({ vendorId, productId, serial }: UsbIdentity): string {
  const ids = [vendorId, productId].map((id) => id.toString(16).padStart(4, '0')).join(':');
  return `USB ${ids}${serial ? ` ${serial}` : ''}`;
}

/** The device node of an instrument, which can change each time it is plugged in. */
export async function findUsbtmc(wanted: UsbIdentity, classFolder = '/sys/class/usbmisc'): Promise<string> {
  const paths: string[] = [];
  for (const node of await readdir(classFolder).catch(() => [])) {
    if (!node.startsWith('usbtmc')) continue;
    // The link leads to the USB interface; its parent is the device.
    const folder = await realpath(join(classFolder, node, 'device')).then(dirname, () => classFolder);
    const attribute = async (name: string): Promise<string> =>
      (await readFile(join(folder, name), 'utf8').catch(() => '')).trim();
    const [vendor, product, serial] = await Promise.all([
      attribute('idVendor'),
      attribute('idProduct'),
      attribute('serial'),
    ]);
    const sameModel = parseInt(vendor, 16) === wanted.vendorId && parseInt(product, 16) === wanted.productId;
    if (sameModel && (wanted.serial ?? serial).toLowerCase() === serial.toLowerCase()) paths.push(`/dev/${node}`);
  }
  const [path, another] = paths;
  if (another)
    throw new InstrumentError(`More than one instrument is ${describe(wanted)}. Write ${paths.join(' or ')}.`);
  if (path) return path;
  const advice = 'Check the cable and the numbers, or write its device, such as /dev/usbtmc0.';
  throw new InstrumentError(`Cannot find ${describe(wanted)}. ${advice}`);
}
