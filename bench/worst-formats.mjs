/** `head`, `unit` repeated, then `tail`: exactly `length` characters, so that a length cap does not answer first. */
const fill = (length, head, unit, tail) => head.padEnd(length - tail.length, unit) + tail;

const cases = (label, rule, texts) =>
  Object.entries(texts).map(([name, text]) => ({ name: `${label}: ${name}`, rule, text }));

// Punycode takes quadratic time in the number of different characters.
const ideographs = (count) => String.fromCharCode(...Array.from({ length: count }, (_, index) => 0x4e00 + index));

// For the formats that have no length cap.
const LONG = 10_000;

/** The inputs that make each format check work hardest. Most go wrong only at their last character. */
export const worstFormats = [
  ...cases(
    'url',
    { type: 'url' },
    {
      'many labels': fill(2048, 'http://', 'abcd.', '!'),
      'one long label': fill(2048, 'http://', 'a', '!'),
      'hyphens and a port': fill(2048, 'http://a.', 'a-', '!:80'),
      'endless scheme': fill(2048, '', 'a', '!'),
      colons: fill(2048, 'http://', '1:', '!'),
      'only at signs': fill(2048, 'http://', '@', '!'),
      'a host after every at sign': fill(2048, 'http://', '@a/', '@!'),
      'an empty host after every at sign': fill(2048, 'http://', '@/', '@!'),
      'an address after every at sign': fill(2048, 'http://', '@1::2::3:80/', '@!'),
      'many hosts before a bad path': fill(2048, 'http://', 'a.co/@', '"'),
      quotes: fill(2048, 'http://a.co/', 'a"', '"'),
    },
  ),
  ...cases('named email', 'email', {
    'many atoms': fill(320, '', 'a.', '@a.c!'),
    'many labels': fill(320, 'a@', 'a-b.', '!'),
    'one long label': fill(320, 'a@a.', 'a', '!'),
  }),
  ...cases('url:postgres', 'url:postgres', { 'many hosts': fill(2048, 'postgres://', 'a,', '!') }),
  ...cases(
    'email',
    { type: 'email' },
    {
      'no at sign': fill(320, '', 'a', '.'),
      'many atoms': fill(320, '', 'a.', '@'),
      'many labels': fill(320, 'a@', 'ab.', '!'),
      'one long label': fill(320, 'a@a.', 'a', '!'),
      'a domain after every quote': fill(320, '"', '"@a.co', '!'),
    },
  ),
  ...cases(
    'tel',
    { type: 'tel' },
    {
      'digits and a letter': fill(32, '', '1', 'x'),
      'separated digits': fill(32, '+1 (2) ', '1-', 'x'),
    },
  ),
  ...cases('hex', { type: 'hex' }, { 'too many digits': fill(2048, '#', 'f', 'g') }),

  ...cases('url rule', 'url', {
    'longest international host': `http://${ideographs(254)}`,
    'overlong international host': `http://${ideographs(2041)}`,
    'a host that expands': 'http://' + '\u3300'.repeat(254),
    'endless credentials': fill(2048, 'http://', 'a:', '@'),
    'endless IPv6 host': fill(2048, 'http://[', '1:', ']'),
  }),
  ...cases('hostname', 'hostname', {
    'long labels': fill(253, '', 'a-'.repeat(31) + 'a.', '!'),
    'numeric labels': fill(253, '', '1.', '!'),
  }),
  ...cases('ipv4', 'ipv4', { 'too many numbers': fill(LONG, '', '255.', '!') }),
  ...cases('ipv6', 'ipv6', { 'too many groups': fill(45, '::', 'ffff:', '!'), 'no colon': fill(LONG, '', 'f', '!') }),
  ...cases('mac_address', 'mac_address', { 'too many groups': fill(LONG, '', 'ff:', '!') }),
  ...cases('uuid', 'uuid', { 'bad last digit': 'f81d4fae-7dec-11d0-a765-00a0c91e6bfg' }),
  ...cases('ulid', 'ulid', { 'bad last digit': fill(26, '', '0', 'U') }),
  ...cases('hex_color', 'hex_color', { 'too many digits': fill(LONG, '#', 'f', 'g') }),
  ...cases('json', 'json', { 'unclosed arrays': fill(LONG, '', '[', '!') }),
  ...cases('base64', 'base64', { 'bad last character': fill(LONG, '', 'A', '==!') }),
  ...cases('slug', 'slug', { 'bad last character': fill(LONG, '', 'a-', '!') }),
  ...cases('iban', 'iban', { 'longest, with wrong check digits': 'RU04' + ' Z'.repeat(29) }),
  ...cases('timezone', 'timezone', {
    'well-formed but unknown': 'America/Argentina/Atlantis',
    endless: fill(LONG, 'Europe/P', 'a', '!'),
  }),
  ...cases('date', 'date', { 'endless fraction': fill(LONG, '2024-03-05T14:07:09.', '1', '!') }),
  ...cases('datetime', 'datetime', { 'endless fraction': fill(LONG, '2023-02-29T14:07:09.', '1', 'Z') }),
  ...cases('date_format', 'date_format:YnjGisU', { 'digits with no separator': fill(LONG, '', '1', '!') }),
];
