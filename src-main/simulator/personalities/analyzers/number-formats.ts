/** A number such as `+1.500E+09`, with as many decimals and digits of exponent as the instrument writes. */
export function scientific(value: number, decimals: number, { signed = false, exponentDigits = 2 } = {}): string {
  const text = value
    .toExponential(decimals)
    .replace(/e([+-])(\d+)$/, (_, sign: string, digits: string) => `E${sign}${digits.padStart(exponentDigits, '0')}`);
  return signed && value >= 0 ? `+${text}` : text;
}
