export interface System {
  /** In the names of Node's archives. */
  nodeName: string;
  archive: 'zip' | 'tar.gz';
  /** Where Node's own archive has the program. */
  program: string;
  launcher: { source: string; name: string };
  lineEnd: string;
  firstStart: string[];
}

export const SYSTEMS = {
  windows: {
    nodeName: 'win',
    archive: 'zip',
    program: 'node.exe',
    launcher: { source: 'windows.cmd', name: 'Start Tutti.cmd' },
    lineEnd: '\r\n',
    firstStart: [
      'Tutti is not signed, so Windows may say "Windows protected your PC". Press "More info", then "Run anyway".',
      'When the firewall asks about Node.js, press "Allow". Without that, pupils cannot reach Tutti.',
    ],
  },
  macos: {
    nodeName: 'darwin',
    archive: 'tar.gz',
    program: 'bin/node',
    launcher: { source: 'posix.sh', name: 'Start Tutti.command' },
    lineEnd: '\n',
    firstStart: [
      'Tutti is not signed, so macOS refuses it once. Open System Settings, then Privacy & Security, and press "Open Anyway".',
      'When macOS asks whether "node" may accept connections, press "Allow". Without that, pupils cannot reach Tutti.',
    ],
  },
  linux: {
    nodeName: 'linux',
    archive: 'tar.gz',
    program: 'bin/node',
    launcher: { source: 'posix.sh', name: 'Start Tutti.sh' },
    lineEnd: '\n',
    firstStart: ['If it opens in a text editor, right-click it and choose "Run as a Program".'],
  },
} satisfies Record<string, System>;

export interface Platform {
  /** Such as `windows-x64`. */
  name: string;
  system: System;
  processor: string;
}

export const PLATFORMS: Platform[] = Object.entries(SYSTEMS).flatMap(([name, system]) =>
  ['x64', 'arm64'].map((processor) => ({ name: `${name}-${processor}`, system, processor })),
);

/** The platform that a program was compiled for, from its ELF, Mach-O or PE header. */
export function platformOf(program: Buffer): string | undefined {
  if (program.length < 1024) return undefined;
  const named = (system: string, code: number, x64: number, arm64: number): string | undefined => {
    const processor = { [x64]: 'x64', [arm64]: 'arm64' }[code];
    return processor && `${system}-${processor}`;
  };
  if (program.toString('latin1', 0, 4) === '\x7fELF') return named('linux', program.readUInt16LE(18), 0x3e, 0xb7);
  if (program.readUInt32LE(0) === 0xfeedfacf) return named('macos', program.readUInt32LE(4), 0x1000007, 0x100000c);
  const header = program.readUInt32LE(0x3c);
  if (program.toString('latin1', 0, 2) !== 'MZ' || header + 6 > program.length) return undefined;
  return named('windows', program.readUInt16LE(header + 4), 0x8664, 0xaa64);
}
