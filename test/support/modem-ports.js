/** What each mock port's modem lines are wired to. Pseudo-terminals have no such lines. */
const wires = new Map();
let mockBinding;

/** The serialport module with the ports of `wireModemPort` added. It is what `vi.mock('serialport', …)` returns. */
export function withModemPorts({ SerialPort: RealPort, SerialPortMock }) {
  mockBinding = SerialPortMock.binding;
  // The product loads serialport when it first opens a port, which may be after some were wired.
  for (const address of wires.keys()) mockBinding.createPort(address);
  const binding = {
    ...mockBinding,
    /** As on Linux: opening asserts both lines, and closing releases them, as serialport never clears HUPCL. */
    async open(options) {
      const port = await mockBinding.open(options);
      const { drive, device } = wires.get(options.path);
      const close = port.close.bind(port);
      drive({ dtr: true, rts: true });
      port.write = async (bytes) => {
        const reply = await device?.handle(String(bytes).trim());
        if (reply) port.emitData(reply);
      };
      port.set = async (lines) => drive(lines);
      port.close = () => (drive({ dtr: false, rts: false }), close());
      return port;
    },
  };
  class SerialPort extends RealPort {
    static list = SerialPortMock.list;

    constructor(options) {
      super(wires.has(options.path) ? { ...options, binding } : options);
    }
  }
  return { SerialPort };
}

/** Makes a port that tells `drive` of each change of its lines, and gives its address. `device` answers its bytes. */
export function wireModemPort(drive, device) {
  // A claim on an instrument holds across the computer, and other test files have ports too.
  const address = `/mock/${process.pid}-${wires.size}`;
  mockBinding?.createPort(address);
  wires.set(address, { drive, device });
  return address;
}
