import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { textWidth } from '../../../src-main/cli/text-width';

test('each character, up to the mathematical signs and beyond, is as wide as string-width has it', () => {
  const characters = Array.from({ length: 0x2400 }, (_, code) => String.fromCodePoint(code));
  expect(characters.filter((each) => textWidth(each) !== stringWidth(each))).toEqual([]);
  expect(['±0.1 dB', '増幅器', 'e\u0301', ''].map(textWidth)).toEqual([7, 6, 1, 0]);
});
