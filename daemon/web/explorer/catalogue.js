// What /distributions holds, and finding things in it as the daemon does.

/**
 * @typedef {{name: string, aliases: string[], summary: string}} Named
 *
 * @typedef {Named & {kind: string, domain: string, required: boolean, default: ?string,
 *   example: ?string, per_value: boolean, choices?: string[]}} Parameter
 *
 * @typedef {Named & {rows: boolean, dtypes: string[], format: string,
 *   methods: (Named & {quantile: boolean})[], parameters: Parameter[]}} Law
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

/**
 * What a law's answer is made of, which decides how it is plotted.
 * @param {Law} law
 */
export function kindOf({ name, rows, parameters }) {
  if (name === "metropolis") return "chains";
  if (name === "importance") return "weighted";
  if (!rows) return "values";
  return parameters.some((parameter) => parameter.name === "steps") ? "paths" : "rows";
}

/** @param {Law} law */
export function formulasOf(law) {
  return law.parameters.filter(({ kind }) => kind === "formula");
}

/** @param {Parameter} parameter */
export function takesTable({ kind, per_value }) {
  return per_value || /list|matrix/.test(kind);
}

export const FAMILIES = ["Continuous", "Whole numbers", "Rows", "Paths", "From a formula"];

/** @param {Law} law */
export function familyOf(law) {
  if (formulasOf(law).length) return "From a formula";
  if (law.rows) return kindOf(law) === "paths" ? "Paths" : "Rows";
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
