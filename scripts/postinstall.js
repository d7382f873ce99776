// Setting up the user's agent is a convenience that must never fail `npm install`. In a fresh clone there is no build to load yet;
// after any other fault, the first command says how to finish.
await import(new URL('../dist/postinstall.js', import.meta.url).href).catch(() => {});
