// Imported by name, so that the bundle leaves out the two hundred grammars that the package also exports.
export { createLowlight } from 'lowlight';
