/** A number such as `+1.500E+09`, with as many decimals and digits of exponent as the instrument writes. */
export function scientific(value: number, decimals: number, { signed = false, exponentDigits = 2 } = {}): string {
  const plain = value.toExponential(decimals);
  const at = plain.indexOf('e');
  const text =
    at < 0 ? plain : `${plain.slice(0, at)}E${plain[at + 1]}${plain.slice(at + 2).padStart(exponentDigits, '0')}`;
  return signed && value >= 0 ? `+${text}` : text;
}
