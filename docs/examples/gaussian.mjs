// Prints 1000 Gaussian values, with Node 18 or later. Give a seed as text: a number would round it.

/** @param {string} server */
async function gaussians(server) {
  const response = await fetch(`${server}/gaussian?mu=10&sigma=2&n=1000&seed=42`);
  /** @type {{values: number[], detail?: string}} */
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.detail);
  return answer.values;
}

const server = process.env.VARIATED_URL || "http://localhost:8080";
gaussians(server).then((values) => console.log(values.join("\n")));
