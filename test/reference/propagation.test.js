import { describe, expect, test } from 'vitest';
import { cloudDbPerKgPerM2, slantCloudDb, waterPermittivity } from '../../src-shared/design/radio/itu/cloud';
import { gasSpecificAttenuation, spectrumOf } from '../../src-shared/design/radio/itu/gas';
import { rainSpecificAttenuation } from '../../src-shared/design/radio/itu/rain';
import { vapourPressureHpaOf } from '../../src-shared/design/radio/itu/reference-atmosphere';
import { columnOf, layeredGasDb, layersBetween, rayLengthsKm } from '../../src-shared/design/radio/itu/slant-gas';
import { slantRain } from '../../src-shared/design/radio/itu/slant-rain';
import { knifeEdgeLossDb } from '../../src-shared/design/radio/terrestrial/edges';
import { run } from '../shared/design/calculators/run';
import { expectRelative, expectWithin } from '../shared/helpers';
import { rowsOf } from './data';

function eachRow(name, count, check) {
  test(`${name}, ${count} rows`, () => {
    const [keys, ...rows] = rowsOf(`propagation/${name}-check.csv`, ',');
    expect(rows).toHaveLength(count);
    const valueOf = (cell) => (cell === '' ? undefined : Number.isNaN(Number(cell)) ? cell : Number(cell));
    for (const cells of rows) check(Object.fromEntries(keys.map((key, index) => [key, valueOf(cells[index])])));
  });
}

describe('the ITU’s validation rows', () => {
  const rainPath = (row) => ({
    frequencyHz: row.f_ghz * 1e9,
    rainMmPerHour: row.r_mm_h ?? row.r001_mm_h,
    elevationDeg: row.el_deg,
    tiltDeg: row.tau_deg,
  });

  eachRow('p838', 16, (row) => {
    const { k, alpha, dbPerKm } = rainSpecificAttenuation(rainPath(row));
    expectRelative(k, row.k);
    expectRelative(alpha, row.alpha);
    expectRelative(dbPerKm, row.gamma_db_km);
  });

  eachRow('p838-table', 15, (row) => {
    for (const [tiltDeg, side] of [
      [0, 'H'],
      [90, 'V'],
    ]) {
      const { k, alpha } = rainSpecificAttenuation({
        frequencyHz: row.f_ghz * 1e9,
        rainMmPerHour: 1,
        elevationDeg: 0,
        tiltDeg,
      });
      expectRelative(k, row[`k${side}`], 0.002);
      expectWithin(alpha, row[`alpha${side}`], 1e-4);
    }
  });

  eachRow('p618-rain', 60, (row) => {
    const site = { latitudeDeg: row.lat_deg, stationHeightM: 1000 * row.hs_km, rainHeightM: 1000 * row.hr_km };
    const rain = slantRain({ ...rainPath(row), ...site, availabilityPercent: 100 - row.p_pct });
    expectRelative(rain.slantKm, row.ls_km);
    expectRelative(rain.referenceLossDb, row.a001_db);
    expectRelative(rain.lossDb, row.ap_db);
  });

  eachRow('p676-specific', 52, (row) => {
    const air = {
      temperatureK: row.t_k,
      dryPressureHpa: row.p_dry_hpa,
      vapourPressureHpa: vapourPressureHpaOf(row.rho_g_m3, row.t_k),
    };
    const { oxygenDbPerKm, waterDbPerKm } = gasSpecificAttenuation(row.f_ghz * 1e9, spectrumOf(air));
    expectRelative(oxygenDbPerKm, row.gamma_o_db_km);
    expectRelative(waterDbPerKm, row.gamma_w_db_km);
  });

  eachRow('p676-slant', 3, (row) => {
    const layers = layersBetween(row.h_low_km, row.h_high_km);
    expect(layers).toHaveLength(row.i_high - row.i_low);
    expectRelative(layeredGasDb(columnOf(layers), row.f_ghz * 1e9, row.el_deg), row.a_db);
  });

  const layers = layersBetween(0);
  const lengthsKm = rayLengthsKm(layers, 30);
  eachRow('p676-layer', 31, (row) => {
    const { middleKm, refractiveIndex, air } = layers[row.i - 1];
    const { oxygenDbPerKm, waterDbPerKm } = gasSpecificAttenuation(28e9, spectrumOf(air));
    const found = {
      h_mid_km: middleKm,
      p_total_hpa: air.dryPressureHpa + air.vapourPressureHpa,
      t_k: air.temperatureK,
      e_hpa: air.vapourPressureHpa,
      n: refractiveIndex,
      path_km: lengthsKm[row.i - 1],
      gamma_o_db_km: oxygenDbPerKm,
      gamma_w_db_km: waterDbPerKm,
    };
    for (const [key, value] of Object.entries(found)) expectRelative(value, row[key], 1e-7);
  });

  eachRow('p840', 16, (row) => {
    const frequencyHz = row.f_ghz * 1e9;
    expectRelative(waterPermittivity(frequencyHz).real, row.eps_real);
    expectRelative(waterPermittivity(frequencyHz).imaginary, row.eps_imag);
    expectRelative(cloudDbPerKgPerM2(frequencyHz), row.KL);
    expectRelative(slantCloudDb(frequencyHz, row.el_deg, row.l_kg_m2), row.a_db);
  });

  eachRow('p372', 6, (row) => {
    const { outputs } = run(`radio-noise environment=${row.environment} frequencyHz=${row.f_mhz}M`);
    expectWithin(outputs.noiseFigureDb, row.fam_db, 0.01);
  });
});

describe('the Fresnel integrals at a knife edge', () => {
  eachRow('p526', 13, (row) => expectWithin(knifeEdgeLossDb(row.nu), row.j_exact_db, 0.15));
});
