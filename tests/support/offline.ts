// No test may reach a real provider, or pick up a developer's key or model.
for (const name of Object.keys(process.env)) {
  if (/_API_KEY$|^(OPENAI|GROQ|DECISION_DAG)_/.test(name)) delete process.env[name];
}

const realFetch = globalThis.fetch;
globalThis.fetch = (input, init) => {
  const { hostname, protocol } = new URL(input instanceof Request ? input.url : input);
  if (protocol !== 'data:' && !['127.0.0.1', 'localhost', '[::1]'].includes(hostname)) {
    return Promise.reject(new Error(`Tests stay on this machine, but one asked for ${hostname}.`));
  }
  return realFetch(input, init);
};
