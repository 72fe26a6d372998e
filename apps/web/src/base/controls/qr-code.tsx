import type { ReactElement } from 'react';
import { encode } from 'uqr';
import { t } from '../words/translate.ts';

/** A longer text gets less error correction, which keeps its squares large enough for a camera. */
const SHORT_TEXT = 200;

export function QrCode({
  text,
  label = t('QR code for {text}', { text }),
}: {
  text: string;
  label?: string;
}): ReactElement {
  const { data, size } = encode(text, { ecc: text.length > SHORT_TEXT ? 'L' : 'M', border: 4 });
  const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return (
    <svg className="qr" viewBox={`0 0 ${size} ${size}`} role="img" aria-label={label}>
      <rect width={size} height={size} fill="#fff" />
      <path d={squares} fill="#000" shapeRendering="crispEdges" />
    </svg>
  );
}
