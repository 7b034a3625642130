/** Chromium stays off the network, and renders in software where there is no graphics card. */
export const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-quic',
  '--enable-unsafe-swiftshader',
];
