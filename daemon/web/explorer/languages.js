// A request as code in each language. A token is never written out.

import { hasToken } from "./client.js";
import { queryText } from "./state.js";

/**
 * @typedef {import("./client.js").Call} Call
 * @typedef {(format: string) => Call} Caller
 * @typedef {{shape: number[], names?: string[]}} Answer A model's has the names of its columns.
 */

/**
 * In characters, of up to 6 bytes once escaped. R's console takes 4 KB in a line, and Linux 128 KB
 * in an argument.
 */
const LONGEST_TEXT = 600;

/**
 * @param {string} text
 * @param {number} length
 */
function folded(text, length) {
  return text.match(new RegExp(`.{1,${length}}`, "gsu")) || [];
}

/**
 * A string in Python, R and JavaScript alike.
 * @param {string} text
 */
function quoted(text) {
  return JSON.stringify(text);
}

/**
 * What stands between the quotes of a string that may go over several lines.
 * @param {string} text
 */
function quotedLines(text) {
  return text.split("\n").map((line) => quoted(line).slice(1, -1)).join("\n");
}

/** @param {string} text */
function shellWord(text) {
  return `'${text.replace(/'/g, "'\\''")}'`;
}

/**
 * curl reads a comma or a semicolon in a file's name as its own, unless the name is in quotes.
 * @param {[string, File]} entry
 */
function curlFile([name, file]) {
  const plain = /^\w[\w.-]*$/.test(file.name);
  const path = plain ? file.name : `"./${file.name.replace(/["\\]/g, "\\$&")}"`;
  return `-F ${shellWord(`${name}=@${path}`)}`;
}

/**
 * @param {string} text
 * @returns {{opening: string, lines: string}} What ends the command, and what follows it.
 */
function hereDocument(text) {
  let end = "END";
  while (text.includes(end)) end += "_";
  return { opening: `<<'${end}'`, lines: `\n${text.replace(/\n$/, "")}\n${end}` };
}

/**
 * Long fields are no arguments, but here-documents. A form in one is folded, and escaped, lest a
 * terminal act on its tabs; -d joins the lines again.
 * @param {Call} call
 */
function curlCommand({ url, fields, files, multipart }) {
  const words = ["curl"];
  if (url.includes("[")) words.push("-g");
  if (hasToken()) words.push('-H "Authorization: Bearer $TOKEN"');
  words.push(shellWord(url), ...[...files].map(curlFile));
  if (!multipart && `${fields}`) {
    const { opening, lines } = hereDocument(folded(queryText(fields), 76).join("\n"));
    return `${words.join(" ")} -d @- ${opening}${lines}`;
  }
  /** @type {string[]} */
  const documents = [];
  for (const [name, text] of fields) {
    if (text.length <= LONGEST_TEXT) {
      words.push(`--form-string ${shellWord(`${name}=${text}`)}`);
      continue;
    }
    const { opening, lines } = hereDocument(text);
    const descriptor = 3 + documents.length;
    words.push(`-F ${shellWord(`${name}=</dev/fd/${descriptor}`)} ${descriptor}${opening}`);
    documents.push(lines);
  }
  return words.join(" ") + documents.join("");
}

/**
 * NumPy refuses a long header, unless it is told to expect one.
 * @param {string[]} names
 */
function headerLimit(names) {
  const size = new Blob(names).size + 16 * names.length + 200;
  return size > 10000 ? `, max_header_size=${size}` : "";
}

/**
 * @param {Caller} call
 * @param {Answer} answer
 */
function python(call, { names = [] }) {
  const { url, fields, files, multipart } = call("npy");
  const token = hasToken() ? ', headers={"Authorization": "Bearer " + os.environ["TOKEN"]}' : "";
  if (!multipart) {
    const data = `${fields}` ? `, data=b"${queryText(fields)}"` : "";
    return `import io, ${token && "os, "}urllib.request, numpy as np
request = urllib.request.Request("${url}"${data}${token})
x = np.load(io.BytesIO(urllib.request.urlopen(request).read()))`;
  }
  const parts = [
    ...[...files].map(([name, file]) => `"${name}": open(${quoted(file.name)}, "rb")`),
    ...[...fields].map(([name, text]) => `${quoted(name)}: (None, """${quotedLines(text)}""")`),
  ];
  return `import io, ${token && "os, "}numpy as np, requests
answer = requests.post("${url}", files={${parts.join(", ")}}${token})
answer.raise_for_status()
x = np.load(io.BytesIO(answer.content)${headerLimit(names)})`;
}

/**
 * A long text is built by many statements, since R parses an unfinished one anew at each line.
 * @param {string} text
 * @param {string[]} statements Those that must come first are added.
 */
function rString(text, statements) {
  if (text.length <= LONGEST_TEXT) return `"${quotedLines(text)}"`;
  const name = `text${statements.length + 1}`;
  const pieces = folded(text, LONGEST_TEXT).map((x, i) => `${name}[${i + 1}] <- ${quoted(x)}\n`);
  statements.push(`${name} <- character()\n${pieces.join("")}`);
  return `paste(${name}, collapse = "")`;
}

/**
 * The lines that come first, and the argument of read.csv.
 * @param {Call} call
 */
function rSource({ url, fields, files }) {
  const header = hasToken() ? 'Authorization = paste("Bearer", Sys.getenv("TOKEN"))' : "";
  /** @type {string[]} */
  const texts = [];
  const address = rString(url, texts);
  const posted = files.size || `${fields}`; // R's own url() cannot POST.
  if (!posted) return [texts.join(""), `url(${address}${header && `, headers = c(${header})`})`];
  const parts = [
    ...[...files].map(([name, file]) => `"${name}" = upload_file(${quoted(file.name)})`),
    ...[...fields].map(([name, text]) => `${quoted(name)} = ${rString(text, texts)}`),
  ];
  const more = `body = list(${parts.join(", ")})${header && `, add_headers(${header})`}`;
  const lines = `library(httr)\nanswer <- stop_for_status(POST(${address}, ${more}))\n`;
  return [texts.join("") + lines, 'text = content(answer, "text", encoding = "UTF-8")'];
}

/**
 * A line of CSV is a run of the last axis, so more than two axes must be put back.
 * @param {Caller} call
 * @param {Answer} answer
 */
function r(call, { shape, names }) {
  const [lines, source] = rSource(call("csv"));
  if (names) return `${lines}x <- read.csv(${source}, check.names = FALSE)`;
  const table = `as.matrix(read.csv(${source}))`;
  if (shape.length <= 2) return `${lines}x <- drop(${table})`;
  return `${lines}runs <- ${table}\nx <- aperm(array(t(runs), rev(c(${shape.join(", ")}))))`;
}

/** @param {Call} call */
function formData({ fields, files }) {
  const parts = [
    ...[...files].map(([name, file]) => [name, `new Blob([readFileSync(${quoted(file.name)})])`]),
    ...[...fields].map(([name, text]) => [name, quoted(text)]),
  ];
  const imports = files.size ? 'import { readFileSync } from "node:fs";\n' : "";
  return `${imports}const body = new FormData();
${parts.map(([name, value]) => `body.append(${quoted(name)}, ${value});\n`).join("")}`;
}

/** @param {Caller} call */
function javascript(call) {
  const json = call("json");
  const options = [];
  if (json.multipart) options.push('method: "POST", body');
  else if (`${json.fields}`) options.push(`method: "POST", body: "${queryText(json.fields)}"`);
  if (hasToken()) options.push('headers: { Authorization: "Bearer " + process.env.TOKEN }');
  const init = options.length ? `, { ${options.join(", ")} }` : "";
  const lines = json.multipart ? formData(json) : "";
  return `${lines}const response = await fetch("${json.url}"${init});
const x = (await response.json()).values;`;
}

/** @type {Record<string, (call: Caller, answer: Answer) => string>} */
export const LANGUAGES = {
  curl: (call) => curlCommand(call("json")),
  Python: python,
  R: r,
  JavaScript: javascript,
};
