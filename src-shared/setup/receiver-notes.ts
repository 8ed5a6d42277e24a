import type { LinkKind } from './link-notes';

/** What an owner needs to know of a driver's instruments. The guided set-up shows it, and the manual lists it. */
export interface InstrumentNotes {
  driver: string;
  make: string;
  models: string;
  /** The one to prefer comes first. A model may lack some, or have them as options. */
  links: readonly LinkKind[];
  /** Of its raw socket. */
  port?: number;
  /** `auto` cannot find it. */
  mustBeNamed?: true;
  traps: readonly string[];
  checkedAgainst: string;
}

export interface ReceiverNotes extends InstrumentNotes {
  /** It has a 28 V output. A meter always uses its own. */
  sourceDrive?: 'own' | 'meter';
  unconfirmed: string;
}

const ALIGNMENT = 'Automatic alignment is off during a run and restored after it, unless the process is killed.';
const LOCKED =
  'Its keys are locked during a run. After a kill or a lost link, the next run or bench check gives them back.';
const NO_OVERLOAD = 'It has no overload status, so compression below the reference level goes unseen.';
const OPTIONAL_28V = 'Its 28 V output is an option on some models.';
const SIGLENT_LAN = 'Prefer LAN. Over USB replies can be cut short, and a short trace is refused.';
const SIGLENT_SILENCE = 'It is never asked for errors, because an SSA3021X does not answer.';
const HP_PRESET = 'NoiseBench presets it, so save any settings that you want to keep.';
const HP_SAMPLES =
  'It has only a sample detector: use a preamplifier and integrate for seconds. A trace at the bottom of the screen is refused.';
const METER_POWERS = 'Only its raw hot and cold powers are read. Its own ENR table and calibration are not used.';

export const RECEIVER_NOTES: readonly ReceiverNotes[] = [
  {
    driver: 'keysight-x',
    make: 'Keysight',
    models: 'X-series: CXA, EXA, MXA, PXA, UXA',
    links: ['socket', 'vxi11', 'hislip', 'usb', 'gpib'],
    port: 5025,
    sourceDrive: 'own',
    traps: [OPTIONAL_28V, ALIGNMENT],
    checkedAgainst: 'QCoDeS; the X-series programmer’s reference',
    unconfirmed: 'The 28 V commands, the overload bit, the tracking generator command, joined messages',
  },
  {
    driver: 'keysight-psa',
    make: 'Keysight',
    models: 'PSA: E444xA',
    links: ['socket', 'vxi11', 'gpib'],
    port: 5025,
    traps: [ALIGNMENT],
    checkedAgainst: 'Public drivers, and replies noted in them',
    unconfirmed: 'The overload bit, the trace mode query, joined messages',
  },
  {
    driver: 'keysight-esa',
    make: 'Keysight',
    models: 'ESA: E440xB, E4411B',
    links: ['gpib', 'serial'],
    traps: ['It needs firmware A.08 or later.', ALIGNMENT],
    checkedAgainst: 'PyMeasure; the ESA programmer’s reference',
    unconfirmed:
      'The mode and trace mode queries, the tracking generator command, binary traces over RS-232, joined messages',
  },
  {
    driver: 'keysight-n9300',
    make: 'Keysight',
    models: 'N9320B, N9321C to N9324C, N9340B',
    links: ['socket', 'vxi11', 'usb'],
    port: 5025,
    traps: [
      'The N9320B listens on port 5025, and the N9340B offers VXI-11 only.',
      'One owner’s N9340B (A.02.07) refuses the detector command, and NoiseBench then refuses to measure.',
      NO_OVERLOAD,
    ],
    checkedAgainst:
      'Detector pages of the N9320A, N9340B and N9344C guides; digests of the N9320B and N9322C guides; NI’s IVI driver; two public drivers',
    unconfirmed:
      'The reply to `DET?`; the N9340B’s detector and zero span; unit, scale, offset, trigger and averaging commands, which come from sibling models',
  },
  {
    driver: 'keysight-fieldfox',
    make: 'Keysight',
    models: 'FieldFox',
    links: ['socket'],
    port: 5025,
    traps: [
      'It needs the spectrum analyzer option.',
      'If the overload query goes unanswered, override getOverload with an empty command.',
      'It may realign when the frequency changes, and it has no swept acquisition.',
      LOCKED,
    ],
    checkedAgainst: 'A digest of the programming guide; two owners’ programs',
    unconfirmed: 'The average detector in zero span; `AVER:TYPE POW`; the overload query on old firmware',
  },
  {
    driver: 'agilent-nfa',
    make: 'Keysight',
    models: 'NFA meters: N8972A to N8975A',
    links: ['gpib', 'serial'],
    sourceDrive: 'meter',
    traps: [
      METER_POWERS,
      'It ranges by itself, so gain rests on its attenuator’s accuracy.',
      'One whose dB and linear powers disagree is refused. If its screen agrees with the dB value, override getHot with an empty command.',
    ],
    checkedAgainst: 'PyMeasure and its tests',
    unconfirmed: 'The unit `LIN`, which each run checks; the DUT-mode and loss commands',
  },
  {
    driver: 'rs-fs',
    make: 'Rohde & Schwarz',
    models: 'FSL, FSP, FSU, FSQ, FSV, FSW',
    links: ['vxi11', 'socket', 'hislip', 'gpib', 'serial'],
    port: 5025,
    sourceDrive: 'own',
    traps: [OPTIONAL_28V, LOCKED],
    checkedAgainst:
      'PyMeasure, rssd; R&S manuals and transcribed command lists; R&S’s Python documentation for the FSW’s 28 V',
    unconfirmed: 'Byte order, the form of replies, joined messages',
  },
  {
    driver: 'rs-fpc',
    make: 'Rohde & Schwarz',
    models: 'FPC1000, FPC1500, FPH',
    links: ['vxi11'],
    traps: ['Its USB port is a network link, not USBTMC, so give a VXI-11 address there too.'],
    checkedAgainst: 'The FPC’s transcribed command list; the FPH manual’s status pages; two public FPH programs',
    unconfirmed: 'The FPC’s mode reply, trace length and overload bit; trace maths and scale on the FPH',
  },
  {
    driver: 'rigol-dsa800',
    make: 'Rigol',
    models: 'DSA800, DSA700',
    links: ['vxi11', 'socket', 'usb'],
    port: 5555,
    traps: [
      'After a query that a DSA815 cannot answer, port 5555 is dead until a power cycle. Use VXI-11 for the console and the check-out.',
      'Each sweep takes 0.25 s longer than its nominal time.',
      NO_OVERLOAD,
      LOCKED,
    ],
    checkedAgainst: 'The DSA800 guides; rigol-dsa815-python; a QCoDeS driver; one owner’s notes on a DSA815-TG',
    unconfirmed: 'Zero span; the key lock; models other than the DSA815',
  },
  {
    driver: 'rigol-rsa',
    make: 'Rigol',
    models: 'RSA3000, RSA5000',
    links: ['socket', 'usb'],
    port: 5555,
    traps: ['Leaving real-time mode takes 9 s.', NO_OVERLOAD],
    checkedAgainst: 'The guides’ detector pages, and digests of the rest; a public QCoDeS driver',
    unconfirmed: 'Whether `*OPC?` waits; the mode reply',
  },
  {
    driver: 'siglent-ssa3000x',
    make: 'Siglent',
    models: 'SSA3000X, SSA3000X Plus, SVA1000X',
    links: ['socket', 'vxi11', 'usb'],
    port: 5025,
    traps: [
      SIGLENT_LAN,
      SIGLENT_SILENCE,
      'Leaving VNA mode takes 6 s. A measurement such as channel power is ended.',
      NO_OVERLOAD,
    ],
    checkedAgainst:
      'The SVA1000X guide; a transcription of the SSA3000X guide; owners’ notes on an SSA3021X and an SVA1032X',
    unconfirmed: 'Zero span, the widest video bandwidth, the first model’s mode query, switching trace maths off',
  },
  {
    driver: 'siglent-ssa5000a',
    make: 'Siglent',
    models: 'SSA5083A, SSA5085A',
    links: ['socket', 'vxi11', 'usb'],
    port: 5025,
    traps: [SIGLENT_LAN, 'End a measurement such as channel power yourself.', SIGLENT_SILENCE, NO_OVERLOAD],
    checkedAgainst: 'A digest of the user manual',
    unconfirmed: 'The identity, the mode query, and every command taken over from the SSA3000X',
  },
  {
    driver: 'hp-856x',
    make: 'HP',
    models: '8560 to 8565',
    links: ['gpib'],
    mustBeNamed: true,
    traps: [HP_PRESET, HP_SAMPLES],
    checkedAgainst: 'PyMeasure',
    unconfirmed: 'The form of numeric replies',
  },
  {
    driver: 'hp-859x',
    make: 'HP',
    models: '8590 to 8596',
    links: ['gpib', 'serial'],
    mustBeNamed: true,
    traps: [HP_PRESET, HP_SAMPLES],
    checkedAgainst: 'python-ivi; a digest of the programmer’s guide; an 8593E’s reply to `TRSTAT?`',
    unconfirmed: 'The form of numeric replies; that a preset enables the illegal-command bit',
  },
  {
    driver: 'hp-8970',
    make: 'HP',
    models: '8970A and 8970B meters',
    links: ['gpib'],
    mustBeNamed: true,
    sourceDrive: 'meter',
    traps: [
      METER_POWERS,
      'It tunes whole MHz, and its RF range is held at the attenuation that you set: 0 to 50 dB in tens.',
      'One whose powers disagree with its own Y is refused.',
    ],
    checkedAgainst: 'HP8970 Companion; a digest of the manual',
    unconfirmed: 'Whether its powers allow for the IF attenuators, which each run checks',
  },
  {
    driver: 'tinysa',
    make: 'tinySA',
    models: 'tinySA and tinySA Ultra',
    links: ['usb-serial'],
    traps: [
      'It needs firmware from June 2022 or later. The basic model is used on its low input, to 350 MHz.',
      'Above 700 MHz (800 MHz on the ZS406 and ZS407) the Ultra also hears an image about 2 GHz away. Put a filter at the tinySA’s input for both the calibration and the measurement.',
      'It gives one 1.8 ms burst about every 25 ms, so keep the widest bandwidth.',
      NO_OVERLOAD,
    ],
    checkedAgainst: 'The firmware’s source (f5d5bed)',
    unconfirmed: 'The image’s strength; how long the receiver chip smooths its readings',
  },
  {
    driver: 'rtl-tcp',
    make: 'Software radio',
    models: 'RTL-SDR, SDRplay, Airspy, SDRangel',
    links: ['radio'],
    mustBeNamed: true,
    traps: [
      'The gain must be one of the tuner’s steps. A calibration fits only its own gain, sample rate and bias tee.',
      'Put a DC block between a bias tee and a noise source. The bias tee stays on after a kill, until the next run.',
      'A server may hide which radio it has, as SDRangel can, so keep within your radio’s tuning range.',
    ],
    checkedAgainst:
      'The sources of Osmocom’s `rtl_tcp` and `librtlsdr` (ae0dd6d), `rsp_tcp` and `airspy_tcp`; the real `rtl_tcp` over a stand-in for the dongle',
    unconfirmed:
      'That the counter runs through a retune, and the level settles within 5 ms of it; input switches but the R828D’s and SDRplay’s; SDRangel, for which only its manual was read',
  },
];
