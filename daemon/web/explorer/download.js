// Saves the sample that is shown as a file. A link would not do: it can send no token and no file.

import { amended, fetchBody } from "./client.js";
import { html } from "./dom.js";
import { signedIn } from "./sign-in.js";

/** The browser reads the file some time after the click. */
const KEPT_MS = 60000;

/**
 * @param {import("./client.js").Request} request
 * @param {string} format
 */
export async function download(request, format) {
  const wanted = amended(request, { format, header: format === "csv" ? "true" : null });
  const href = URL.createObjectURL(await signedIn(() => fetchBody(wanted)));
  html("a", { href, download: `${request.route}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
