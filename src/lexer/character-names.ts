// The names that `\N{...}` knows. Unicode's whole list would outweigh the engine, so this holds the letters
// that follow a rule, and common punctuation and symbols.

const SYMBOLS =
  ",LINE FEED=a,CARRIAGE RETURN=d,TAB=9,NBSP=a0,SPACE=20,EXCLAMATION MARK=21,QUOTATION MARK=22,NUMBER SIGN=23" +
  ",DOLLAR SIGN=24,PERCENT SIGN=25,AMPERSAND=26,APOSTROPHE=27,LEFT PARENTHESIS=28,RIGHT PARENTHESIS=29,ASTERISK=2a" +
  ",PLUS SIGN=2b,COMMA=2c,HYPHEN-MINUS=2d,FULL STOP=2e,SOLIDUS=2f,COLON=3a,SEMICOLON=3b,LESS-THAN SIGN=3c" +
  ",EQUALS SIGN=3d,GREATER-THAN SIGN=3e,QUESTION MARK=3f,COMMERCIAL AT=40,LEFT SQUARE BRACKET=5b" +
  ",REVERSE SOLIDUS=5c,RIGHT SQUARE BRACKET=5d,CIRCUMFLEX ACCENT=5e,LOW LINE=5f,GRAVE ACCENT=60" +
  ",LEFT CURLY BRACKET=7b,VERTICAL LINE=7c,RIGHT CURLY BRACKET=7d,TILDE=7e,NO-BREAK SPACE=a0" +
  ",INVERTED EXCLAMATION MARK=a1,CENT SIGN=a2,POUND SIGN=a3,CURRENCY SIGN=a4,YEN SIGN=a5,BROKEN BAR=a6" +
  ",SECTION SIGN=a7,DIAERESIS=a8,COPYRIGHT SIGN=a9,LEFT-POINTING DOUBLE ANGLE QUOTATION MARK=ab,NOT SIGN=ac" +
  ",SOFT HYPHEN=ad,REGISTERED SIGN=ae,DEGREE SIGN=b0,PLUS-MINUS SIGN=b1,SUPERSCRIPT TWO=b2,SUPERSCRIPT THREE=b3" +
  ",MICRO SIGN=b5,PILCROW SIGN=b6,MIDDLE DOT=b7,RIGHT-POINTING DOUBLE ANGLE QUOTATION MARK=bb" +
  ",VULGAR FRACTION ONE QUARTER=bc,VULGAR FRACTION ONE HALF=bd,VULGAR FRACTION THREE QUARTERS=be" +
  ",INVERTED QUESTION MARK=bf,MULTIPLICATION SIGN=d7,LATIN SMALL LETTER SHARP S=df,DIVISION SIGN=f7,EN SPACE=2002" +
  ",EM SPACE=2003,THIN SPACE=2009,ZERO WIDTH SPACE=200b,ZERO WIDTH NON-JOINER=200c,ZERO WIDTH JOINER=200d" +
  ",NON-BREAKING HYPHEN=2011,EN DASH=2013,EM DASH=2014,LEFT SINGLE QUOTATION MARK=2018" +
  ",RIGHT SINGLE QUOTATION MARK=2019,LEFT DOUBLE QUOTATION MARK=201c,RIGHT DOUBLE QUOTATION MARK=201d,DAGGER=2020" +
  ",BULLET=2022,HORIZONTAL ELLIPSIS=2026,NARROW NO-BREAK SPACE=202f,EURO SIGN=20ac,TRADE MARK SIGN=2122" +
  ",LEFTWARDS ARROW=2190,UPWARDS ARROW=2191,RIGHTWARDS ARROW=2192,DOWNWARDS ARROW=2193,MINUS SIGN=2212" +
  ",INFINITY=221e,NOT EQUAL TO=2260,LESS-THAN OR EQUAL TO=2264,GREATER-THAN OR EQUAL TO=2265,SNOWMAN=2603" +
  ",BLACK STAR=2605,WHITE STAR=2606,BLACK HEART SUIT=2665,WARNING SIGN=26a0,CHECK MARK=2713,HEAVY CHECK MARK=2714" +
  ",BALLOT X=2717,HEAVY BLACK HEART=2764,REPLACEMENT CHARACTER=fffd,SNAKE=1f40d,THUMBS UP SIGN=1f44d" +
  ",GRINNING FACE=1f600,ROCKET=1f680,";
const ACCENTS =
  ",GRAVE=300,ACUTE=301,CIRCUMFLEX=302,TILDE=303,MACRON=304,BREVE=306,DOT ABOVE=307,DIAERESIS=308,RING ABOVE=30a" +
  ",DOUBLE ACUTE=30b,CARON=30c,DOT BELOW=323,CEDILLA=327,OGONEK=328,";
const DIGITS = "ZERO,ONE,TWO,THREE,FOUR,FIVE,SIX,SEVEN,EIGHT,NINE";
const GREEK =
  "ALPHA,BETA,GAMMA,DELTA,EPSILON,ZETA,ETA,THETA,IOTA,KAPPA,LAMDA,MU,NU,XI,OMICRON,PI,RHO,FINAL SIGMA,SIGMA,TAU," +
  "UPSILON,PHI,CHI,PSI,OMEGA";

function inTable(table: string, name: string): string | undefined {
  const at = table.indexOf(`,${name}=`);
  return at < 0 ? undefined : String.fromCodePoint(Number.parseInt(table.slice(at + name.length + 2), 16));
}

function inSeries(series: string, name: string, first: number): string | undefined {
  const index = series.split(",").indexOf(name);
  return index < 0 ? undefined : String.fromCharCode(first + index);
}

function latinLetter(name: string): string | undefined {
  const [, size, letter, accent] = /^LATIN (SMALL|CAPITAL) LETTER ([A-Z])(?: WITH (.+))?$/.exec(name) ?? [];
  if (!letter) return undefined;
  const base = size === "SMALL" ? letter.toLowerCase() : letter;
  if (!accent) return base;
  const composed = (base + (inTable(ACCENTS, accent) ?? "?")).normalize();
  return composed.length === 1 ? composed : undefined;
}

/** The character with a Unicode name, in any case, if it is one of those known here. */
export function characterNamed(spelling: string): string | undefined {
  if (!/^[A-Za-z\d -]+$/.test(spelling)) return undefined;
  const name = spelling.toUpperCase();
  const [, series, member] = /^(DIGIT |GREEK (?:SMALL|CAPITAL) LETTER |CJK UNIFIED IDEOGRAPH-)(.+)/.exec(name) ?? [];
  if (!series) return inTable(SYMBOLS, name) ?? latinLetter(name);
  if (series === "DIGIT ") return inSeries(DIGITS, member, 0x30);
  if (series.includes("SMALL")) return inSeries(GREEK, member, 0x3b1);
  if (series.includes("CAPITAL")) return member === "FINAL SIGMA" ? undefined : inSeries(GREEK, member, 0x391);
  return /^[4-9][\dA-F]{3}$/.test(member) ? String.fromCharCode(Number.parseInt(member, 16)) : undefined;
}
