// What bundle.mts supplies.

declare const ENGINE_FILE: string;
declare const WORKER_FILE: string;

declare module "*.curve" {
  const text: string;
  export default text;
}
