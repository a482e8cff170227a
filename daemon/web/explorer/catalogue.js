// What /distributions holds, and finding things in it as the daemon does.

/**
 * @typedef {{name: string, aliases: string[], summary: string}} Named
 *
 * @typedef {Named & {kind: string, domain: string, required: boolean, default: ?string,
 *   example: ?string, choices?: string[]}} Parameter
 *
 * @typedef {Named & {rows: boolean, dtypes: string[], format: string, methods: Named[],
 *   parameters: Parameter[]}} Law
 *
 * @typedef {{distributions: Law[], common_parameters: Parameter[]}} Catalogue
 */

/** @param {string} name */
export function plainName(name) {
  return name.trim().toLowerCase().replace(/[-_/]/g, "");
}

/**
 * @template {{name: string, aliases: string[]}} T
 * @param {T[]} entries
 * @param {string} name
 */
export function findNamed(entries, name) {
  const wanted = plainName(name);
  return entries.find((entry) => [entry.name, ...entry.aliases].map(plainName).includes(wanted));
}

/** @param {Law} law */
export function familyOf(law) {
  if (law.rows) return "Rows";
  return law.dtypes[0] === "f64" ? "Continuous" : "Whole numbers";
}

/**
 * The law's own parameters and then the common ones, with the choices that this law offers.
 * @param {Catalogue} catalogue
 * @param {Law} law
 * @returns {Parameter[]}
 */
export function parametersOf(catalogue, law) {
  /** @type {Record<string, string[] | undefined>} */
  const offered = { method: law.methods.map((method) => method.name), dtype: law.dtypes };
  const common = catalogue.common_parameters.map((parameter) => {
    const choices = offered[parameter.name];
    return choices ? { ...parameter, choices, default: choices[0] } : parameter;
  });
  return [...law.parameters, ...common];
}
