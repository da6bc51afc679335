import { replaceEach } from './markup.js';

/** HTML's names for the characters from U+00A0 to U+00FF, in order. */
const latin1 =
  `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute
micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring
AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml
times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil
egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash
ugrave uacute ucirc uuml yacute thorn yuml`.split(/\s/);

const others = new Map(
  Object.entries({
    apos: 39,
    quot: 34,
    amp: 38,
    lt: 60,
    gt: 62,
    ndash: 8211,
    mdash: 8212,
    lsquo: 8216,
    rsquo: 8217,
    ldquo: 8220,
    rdquo: 8221,
    bull: 8226,
    hellip: 8230,
    euro: 8364,
    trade: 8482,
    larr: 8592,
    rarr: 8594,
    OElig: 338,
    oelig: 339,
    Scaron: 352,
    scaron: 353,
  }),
);

function codeOf(name: string): number | undefined {
  return latin1.includes(name) ? 0xa0 + latin1.indexOf(name) : others.get(name);
}

/** Decodes HTML's numeric references and its common named ones, or only the kinds that are wanted. */
export function decodeEntities(text: string, wanted = { named: true, decimal: true, hexadecimal: true }): string {
  return replaceEach(text, /&(?:#(\d+)|#[xX]([\da-fA-F]+)|(\w+));/g, (whole, decimal, hexadecimal, name) => {
    if (!(name ? wanted.named : decimal ? wanted.decimal : wanted.hexadecimal)) return whole;
    const code = name ? codeOf(name) : Number.parseInt(decimal ?? hexadecimal, decimal ? 10 : 16);
    return code === undefined || code > 0x10ffff ? whole : String.fromCodePoint(code);
  });
}
