import anyAscii from 'any-ascii';

export function transliterate(text: string): string {
  return anyAscii(text);
}
