// The two modules that tools/bundle.js makes from Emscripten's output.

declare module "generated:core-loader" {
  export default function load(options: object): Promise<unknown>;
}

declare module "generated:core-gzip" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
