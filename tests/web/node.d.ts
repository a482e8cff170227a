// What docs/examples use of Node. Only some builds of Node come with their own declarations.
declare const process: { env: Record<string, string | undefined> };
