declare const process: { env: { NODE_ENV?: string } };

export function isDevelopment(): boolean {
  try {
    // Bundlers replace this very text.
    return process.env.NODE_ENV !== 'production';
  } catch {
    // A page with no bundler has no `process`.
    return false;
  }
}
