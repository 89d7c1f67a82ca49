// The worker's script, which tools/bundle.js puts inside the page's.

declare module "generated:worker" {
  const script: string;
  export default script;
}
