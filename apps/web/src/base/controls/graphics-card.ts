const SOFTWARE = /swiftshader|llvmpipe|software|basic render/i;

/** Whether the browser draws with a graphics card. WebGL is the only thing that will say. */
export function hasGraphicsCard(): boolean {
  const webgl = document.createElement('canvas').getContext('webgl', { failIfMajorPerformanceCaveat: true });
  if (!webgl) return false;
  const names = webgl.getExtension('WEBGL_debug_renderer_info');
  const renderer = String(webgl.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? webgl.RENDERER));
  webgl.getExtension('WEBGL_lose_context')?.loseContext();
  return !SOFTWARE.test(renderer);
}
