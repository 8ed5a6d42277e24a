<script lang="ts">
  import { formatFixed } from '../../src-shared/core/quantity';
  import type { FittedNoiseParameters } from '../../src-shared/solve/noise-parameters/fitted';
  import { formatUncertain } from '../common/format';
  import Readout from '../common/Readout.svelte';

  let { fitted }: { fitted: FittedNoiseParameters | null | undefined } = $props();
  const optimum = $derived(formatUncertain(fitted?.optimumReflection, fitted?.optimumReflectionUncertainty));
</script>

<Readout
  label="Fmin"
  isSymbol
  {...formatUncertain(fitted?.minimumNoiseFigureDb, fitted?.minimumNoiseFigureUncertaintyDb)}
  unit="dB"
  color="series-1"
/>
<Readout
  label="Rn"
  isSymbol
  {...formatUncertain(fitted?.noiseResistanceOhm, fitted?.noiseResistanceUncertaintyOhm)}
  unit="Ω"
/>
<Readout
  label="Γopt"
  isSymbol
  value={fitted ? `${optimum.value}∠${formatFixed(fitted.optimumAngleDeg, 0)}°` : optimum.value}
  uncertainty={optimum.uncertainty}
  unit=""
  color="series-2"
/>
