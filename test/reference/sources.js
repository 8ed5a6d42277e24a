const sameNames = (folder, origin, names) =>
  Object.fromEntries(names.map((name) => [`samples/${folder}/${name}`, `${origin}/${name}`]));

/** By source, each file's path in the data folder and its origin. A repository is on GitHub, at the commit given. */
export const SOURCES = {
  'dl2alf/CANFI c1dd498 (GPL-2)': {
    'samples/enr/canfi_HP346A.cal': 'CANFICore/HP346A_DL2ALF.cal',
    'samples/enr/canfi_HP346B.cal': 'CANFICore/HP346B_DL2ALF.cal',
  },
  'MauroDiamantino/RFIMS_CART 8bbb18f': {
    'samples/enr/rfims_346C.txt': 'data/RFIMS-CART/calibration/enr.txt',
    'samples/enr/rfims_single_point.txt': 'data/RFIMS-CART/calibration/enr_1.txt',
  },
  'M0WUT/Automated-Testing bd63fef': {
    'samples/enr/noisecom_NC346B_transcribed.csv':
      'the numbers in AutomatedTesting/Instruments/NoiseSource/Noisecom_NC346B.py, headed "Frequency (Hz),ENR (dB)"',
  },
  'spectrumx/mep-examples d80c281': {
    'samples/enr/346B_sn37502_transcribed.csv':
      'the numbers in experiments/calculate_noise_figure.py, headed "Frequency (GHz),ENR (dB)"',
  },
  'Keysight’s PNA help': { 'samples/enr/keysight_pna_help_sample.enr': 'typed from the COM example on ENR files' },
  'R&S ESW manual 1177.6298.02-08': { 'samples/limit/rs_manual_example_transcribed.csv': 'typed from table 11-4' },
  'lotter-ska/Equipment_Database 0dbea2c': sameNames('loss', 'Cables', [
    'CableLoss_RFI_Trailor.csv',
    'CableLoss_Pinelands_7a.csv',
    'CableLoss_Houwteq_1a.csv',
  ]),
  'scikit-rf/scikit-rf bae3832 (BSD-3-Clause)': {
    ...sameNames('touchstone', 'doc/source/tutorials', ['BFU520_05V0_010mA_NF_SP.s2p']),
    ...sameNames('touchstone', 'skrf/tests', ['LFCN-2352+_Plus25degC.s2p', 'RS_ZVR_1.20_beta_f.s2p', 'ntwk_noise.s2p']),
    ...sameNames('touchstone', 'skrf/io/tests/ts', ['ex_3.ts', 'ex_11.s2p', 'ex_13.s2p', 'ex_17.ts', 'ex_18.s2p']),
    ...sameNames('touchstone', 'skrf/io/tests', ['test_encoding_ISO-8859-1.s2p', 'test_encoding_UTF-8-SIG.s2p']),
  },
  'NanoVNA-Saver/nanovna-saver c42ddc4 (GPL-3)': sameNames('touchstone', 'tests/data', [
    'attenuator-0643_DB.s2p',
    'attenuator-0643_MA.s2p',
    'attenuator-0643_RI.s2p',
    'scikit_unordered.s2p',
    'broken_pair.s2p',
  ]),
  'mgoloshchapov/Numerics ee8ea72': { 'samples/trace/keysight_N9000B_Trace_0000.csv': 'Trace_0000.csv' },
  'oh-ce-cours/python_juin_2023 4ff02c5': {
    'samples/trace/rs_FSWP26.CSV':
      'tape_en_cours/data_science/TX_comb_3p63GHZ_deuxdents_shift2p3GHz_AWG_deuxfiltresIFDMS.CSV',
    'samples/trace/rs_FSWP26_cut_short.CSV': 'tape_en_cours/data_science/toto.CSV',
  },
  'DarioAlaniz/DSA815 2db1fa7': {
    'samples/trace/rigol_DSA815.CSV': 'image_and_csv/csv/LO_IF/TRACE1:LO+IF+10DBM[500MHZ+1500MHZ].CSV',
  },
  'jmb1/ac3h-blog 3f7080e (MIT)': {
    'samples/trace/siglent_SSA3021X_nothing.csv': 'data/measurements/dunestar/nothing.csv.bz2, unpacked',
  },
  'kiranshila/ad_ntl 01e9c7d (MIT)': {
    'samples/yfactor/lna_NTL_raw.csv': 'experimental_data/20240815_1444_ksWBLNAv2_SN1.csv',
    'samples/yfactor/lna_NTL_published.csv': 'publication_data/NTL.csv',
  },
  'hughbg/leda_cal2 6bec699': {
    'samples/yfactor/leda_252A_source_on.dat': 'cal_data/252A/ant_252A.SW0.yf346-7.on.skypath.dat',
    'samples/yfactor/leda_252A_source_off.dat': 'cal_data/252A/ant_252A.SW0.yf346-7.off.skypath.dat',
  },
  'ITU-R Study Group 3’s workbook CG-3M3J-13-ValEx-Rev8.1.1.xlsx, of which eeveetza/p619 has a copy': {
    'propagation/p838-check.csv': '16 rows for P.838',
    'propagation/p838-table-check.csv': '15 rows of the table of coefficients in P.838',
    'propagation/p618-rain-check.csv': '60 rows for rain in P.618',
    'propagation/p676-specific-check.csv': '52 rows for specific attenuation in P.676',
    'propagation/p676-slant-check.csv': '3 slant paths of P.676',
    'propagation/p676-layer-check.csv': '31 layers of the path at 28 GHz and 30°',
    'propagation/p840-check.csv': '16 rows for P.840',
  },
  'ITU-R-Study-Group-3/ITU-R-HF 8201759': { 'propagation/p372-check.csv': '6 figures from its sample reports' },
  'The Fresnel integrals C(ν) and S(ν)': {
    'propagation/p526-check.csv': '13 values of −20·log(√((1 − C − S)² + (C − S)²)/2)',
  },
};
