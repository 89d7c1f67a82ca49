// The files of a mounted disc, and the ways in which systems spell their names.

export const indexFile = "INDEX.DAT";
export const documentsFile = "DOCS.TZST";
export const discFiles = [indexFile, documentsFile, "SPARE.DAT"];

export function plainName(name: string): string {
  return name.toUpperCase().replace(/;1$/, "");
}

export const spellings: ((name: string) => string)[] = [
  (name) => name,
  (name) => name.toLowerCase(),
  (name) => `${name};1`,
  (name) => `${name.toLowerCase()};1`,
];
