// TODO: Replace this example with what the library exports.

/** A greeting for `name`. */
export function greet(name: string): string {
  return `Hello, ${name}!`;
}
