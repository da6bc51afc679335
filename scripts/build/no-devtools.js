// Ink's optional peer, react-devtools-core, is not shipped. Ink asks for it when the environment has DEV=true.
export default { initialize() {}, connectToDevTools() {} };
