import { listSerialPorts } from '../../transports/serial';
import { addCommand, type Parent } from '../command';
import { formatTable, print } from '../output';

export function addPortsCommand(program: Parent): void {
  addCommand(program, 'ports', 'list the serial ports, without opening any', 'ports').action(async (_, command) => {
    const ports = await listSerialPorts();
    print(command.optsWithGlobals(), ports, () =>
      ports.length === 0
        ? 'No serial ports were found. Check the cable, and that the adapter’s driver is installed.'
        : formatTable(ports, [
            ['Port', ({ path }) => path, 'left'],
            ['Description', ({ description }) => description, 'left'],
          ]),
    );
  });
}
