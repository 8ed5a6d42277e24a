import { formatFixed, formatFrequency } from '../../core/quantity';
import { advising, type Warning } from '../../core/warnings';
import type { Findings } from '../../setup/findings';
import type { Run } from '../../setup/run';
import { measureCompression, type Compression } from '../../solve/linearity';

const NOTABLE_CHANGE_DB = 0.1;

/** Judges what a run, and its calibration, found of the source's settling and the receiver's linearity. */
export function checkFindings(run: Run): Warning[] {
  const warnings = [...notSwept(run), ...checkSettling(run)];
  const linearity = run.findings?.linearity;
  if (linearity && !measureCompression(linearity).some(({ conclusive }) => conclusive)) {
    const reason = linearity.refusal ?? 'With more attenuation the noise was too weak to tell.';
    warnings.push(advising('linearity-unchecked', `The receiver’s linearity could not be measured. ${reason}`));
  }
  return warnings;
}

export function checkSettling({
  findings,
  calibration,
  setup,
}: Pick<Run, 'findings' | 'calibration' | 'setup'>): Warning[] {
  const warnings = [
    ...unsettled(findings, 'The source'),
    ...unsettled(calibration?.findings, 'In the calibration the source'),
  ];
  const changeDb = Math.abs(findings?.settling?.changeDb ?? 0);
  if (changeDb > NOTABLE_CHANGE_DB && calibration && !calibration.findings?.settling && !setup.calibrationSource) {
    const finding = `The hot reading moves by ${formatFixed(changeDb, 2)} dB after switch-on, but the calibration did not wait for that, so the gain may be off by as much.`;
    warnings.push(advising('calibration-unsettled', finding));
  }
  return warnings;
}

function notSwept({ setup, status, readings }: Run): Warning[] {
  if (setup.receiver?.acquisition !== 'swept' || status !== 'complete') return [];
  const steppedHz = new Set(readings.flatMap(({ frequencyHz, bandHz }) => (bandHz === undefined ? [frequencyHz] : [])));
  if (readings.some(({ frequencyHz }) => !steppedHz.has(frequencyHz))) return [];
  return [advising('not-swept', 'The set-up asks for swept acquisition, but every point had to be read in zero span.')];
}

function unsettled(findings: Findings | undefined, subject: string): Warning[] {
  if (!findings?.settling || findings.settling.settled) return [];
  const wait = formatFixed(findings.settling.waitSeconds, 0);
  return [
    advising(
      'source-never-settled',
      `${subject} had not settled ${wait} s after switch-on, which is the longest wait.`,
    ),
  ];
}

/** What a result says of them. Each is there only if the run found it. */
export interface BenchMeasures {
  linearity?: { summary: string; points: Compression[] };
  settling?: NonNullable<Findings['settling']> & { summary: string };
}

export function benchMeasures(findings: Findings | undefined): BenchMeasures {
  const [linearity, settling] = [describeLinearity(findings), describeSettling(findings)];
  return {
    ...(linearity && { linearity: { summary: linearity, points: measureCompression(findings?.linearity) } }),
    ...(settling && findings?.settling && { settling: { ...findings.settling, summary: settling } }),
  };
}

export function describeSettling(findings: Findings | undefined): string | null {
  if (!findings?.settling) return null;
  const { changeDb, waitSeconds, settled } = findings.settling;
  return (
    `The hot reading ${changeDb > 0 ? 'rose' : 'fell'} by ${formatFixed(Math.abs(changeDb), 2)} dB after switch-on` +
    `${settled ? '' : ' and did not settle'}, so each switch-on was followed by a wait of ${formatFixed(waitSeconds, 1)} s.`
  );
}

export function describeLinearity(findings: Findings | undefined): string | null {
  if (!findings?.linearity) return null;
  const { steps, refusal } = findings.linearity;
  const checks = measureCompression(findings.linearity).map(
    ({ frequencyHz, compressionDb, uncertaintyDb }) =>
      `${formatFixed(Number(compressionDb.toFixed(2)), 2)} ± ${formatFixed(uncertaintyDb, 2)} dB at ${formatFrequency(frequencyHz)}`,
  );
  if (checks.length === 0) return `Not measured. ${refusal ?? 'The noise was too weak.'}`;
  const levels = steps.map(({ attenuationDb }) => attenuationDb).join(', ');
  return `The compression of Y is ${checks.join(', ')}, from readings at ${levels} dB of attenuation.`;
}
