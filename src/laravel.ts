export { fromLaravel } from './adapter/laravel/from-laravel.js';
export type { LaravelFields } from './adapter/laravel/infer.js';
export type { LaravelOptions, LaravelRules, ServerRule } from './adapter/laravel/options.js';
