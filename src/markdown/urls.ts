/** Whether a link or image may have this URL: no script, and no `data:` other than a raster image. */
export function isSafeUrl(url: string): boolean {
  if (url.startsWith("http") || !url.includes(":")) return true;
  // Browsers skip control characters and spaces in and around a scheme.
  const bare = url.replace(/[\p{Cc}\s\ufffd]+/gu, "");
  if (/^data:/i.test(bare)) return /^data:image\/(?:a?png|gif|jpe?g|webp|avif|bmp|x-icon)[;,]/i.test(bare);
  return !/^(?:javascript|vbscript):/i.test(bare);
}
