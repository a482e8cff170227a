// Asks for the bearer token, when the daemon wants one.

import { hasToken, Refusal, setToken } from "./client.js";
import { byId, controlById } from "./dom.js";

/** @param {string} complaint */
async function askForToken(complaint) {
  const [form, field] = [byId("sign-in"), controlById("token")];
  byId("token-error").textContent = complaint;
  form.hidden = false;
  field.focus();
  await new Promise((resolve) => {
    form.onsubmit = (event) => {
      event.preventDefault();
      if (/^[ -~]+$/.test(field.value.trim())) resolve(null);
      else byId("token-error").textContent = "a token has only ASCII letters, digits and signs";
    };
  });
  setToken(field.value.trim().replace(/^bearer +/i, ""));
  field.value = byId("token-error").textContent = "";
  form.hidden = true;
}

/**
 * Runs `job` again with each token given, until the daemon takes one.
 * @template T
 * @param {() => Promise<T>} job
 */
export async function signedIn(job) {
  for (;;) {
    try {
      return await job();
    } catch (error) {
      if (!(error instanceof Refusal && error.status === 401)) throw error;
      await askForToken(hasToken() ? "the token is wrong" : "");
    }
  }
}
