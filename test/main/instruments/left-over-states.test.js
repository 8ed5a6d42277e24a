import { testLeftOverStates } from '../../support/left-over-states';
import { CASES } from '../../support/scpi-receivers';

testLeftOverStates(CASES);
