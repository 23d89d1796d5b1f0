/** 27 for `AB` or `AB12`. */
export function columnIndex(reference: string): number {
  let number = 0;
  for (let i = 0; i < 3 && reference.charCodeAt(i) >= 65; i++) number = number * 26 + (reference.charCodeAt(i) & 31);
  return number - 1;
}
