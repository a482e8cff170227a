// What /distributions holds, and finding things in it as the daemon does.

/**
 * @typedef {{name: string, aliases: string[], summary: string}} Named
 *
 * @typedef {Named & {kind: string, domain: string, required: boolean, default: ?string,
 *   example: ?string, per_value: boolean, choices?: string[]}} Parameter
 *
 * @typedef {Named & {rows: boolean, dtypes: string[], format: string,
 *   methods: (Named & {quantile: boolean})[], parameters: Parameter[],
 *   common_parameters?: string[]}} Law It takes all the common parameters, unless it lists some.
 *
 * @typedef {{distributions: Law[], common_parameters: Parameter[]}} Catalogue
 */

const EXAMPLE_MODEL = `porosity ~ beta(a=2, b=5)
depth ~ lognormal(value_mean=1200, value_sd=300)
wells ~ poisson(lambda=3 + depth/1000)
volume = porosity * depth * wells
spearman(porosity, depth) = -0.6`;

/**
 * To the page, /model is one more law of rows.
 * @param {Catalogue & {model: Law}} served
 * @returns {Catalogue}
 */
export function withModel({ distributions, common_parameters, model }) {
  const [text, ...others] = model.parameters;
  const law = {
    ...model, aliases: [], rows: true, dtypes: [], format: "json", methods: [],
    parameters: [{ ...text, kind: "model", example: EXAMPLE_MODEL }, ...others],
  };
  return { distributions: [...distributions, law], common_parameters };
}

/**
 * A model's input. The daemon knows from the text which kind it must be.
 * @param {string} name
 * @returns {Parameter}
 */
export function inputNamed(name) {
  const domain = "a number, a list in brackets, or a table";
  return {
    name, aliases: [], summary: `An input: ${domain}`, kind: "input", domain,
    required: true, default: null, example: null, per_value: true,
  };
}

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
  if (name === "model") return "model";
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

export const FAMILIES = [
  "Several inputs", "Continuous", "Whole numbers", "Rows", "Paths", "From a formula",
];

/** @param {Law} law */
export function familyOf(law) {
  if (kindOf(law) === "model") return "Several inputs";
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
  const taken = catalogue.common_parameters.filter(({ name }) => {
    return law.common_parameters?.includes(name) ?? true;
  });
  const common = taken.map((parameter) => {
    const choices = offered[parameter.name];
    return choices ? { ...parameter, choices, default: choices[0] } : parameter;
  });
  return [...law.parameters, ...common];
}
