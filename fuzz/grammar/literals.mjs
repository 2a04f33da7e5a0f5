// Literals, and the pieces of the two format languages.
import { oneOf } from "./notation.mjs";

export const literals = {
  quoted: oneOf`
    'a' ¦ '' ¦ 'b' ¦ 'ab' ¦ 'Hello World' ¦ "it's" ¦ '<b>' ¦ 'a & "b"' ¦ ' x  y ' ¦ 'a,b,,c' ¦ 'l1\nl2\n\nl4\n'
    '12' ¦ '-3.5' ¦ ' 1_0 ' ¦ '0x1f' ¦ '1e3' ¦ 'éß' ¦ '😀a' ¦ 'ΟΣ ǆ' ¦ 'a\tb' ¦ 'a' "b" ¦ '\x41\u00e9\\' ¦ 'name'
    'foo-bar baz_qux (x)' ¦ 'see www.example.com, or http://a.org/?x=1&y=2.' ¦ 'me@example.com' ¦ '&lt;p&gt; &amp;'
    '<p>One <!-- c --> <i>two</i></p>' ¦ 'The quick brown fox jumps over the well-known dog'
    6× '$piece$piece$piece' ¦ 3× "$piece$piece$piece$piece$piece$piece"`,
  piece: oneOf`
    a ¦ b ¦ A ¦ Z ¦ ab ¦ 2× ␣ ¦ ␣␣ ¦ , ¦ . ¦ - ¦ -- ¦ _ ¦ 0 ¦ 1 ¦ 25 ¦ < ¦ > ¦ & ¦ ; ¦ / ¦ : ¦ ( ¦ ) ¦ = ¦ + ¦ # ¦ % ¦ { ¦ }
    \n ¦ \r\n ¦ \t ¦ \' ¦ \" ¦ \\ ¦ \x0b ¦ \x1c ¦ \xa0 ¦ \u2028 ¦ é ¦ É ¦ ß ¦ İ ¦ Σ ¦ ǅ ¦ ﬁ ¦ ٣ ¦ ² ¦ 五 ¦ 😀 ¦ \uffff ¦ word`,
  separator: oneOf`',' ¦ ' ' ¦ 'a' ¦ ', ' ¦ '<' ¦ '\n' ¦ 'ab' ¦ '😀' ¦ '&'`,
  fill: oneOf`'*' ¦ '0' ¦ ' ' ¦ '😀' ¦ 'é'`,
  key: oneOf`'a' ¦ 'b' ¦ 'c' ¦ 'name' ¦ 'Z'`,
  field: oneOf`'name' ¦ 'age' ¦ 'city' ¦ 'home.zip' ¦ 'tags.0'`,
  flag: oneOf`true ¦ false ¦ True ¦ False`,
  small: oneOf`1 ¦ 0 ¦ 2 ¦ 3 ¦ 4 ¦ 5`,
  positive: oneOf`1 ¦ 2 ¦ 3 ¦ 4 ¦ 7`,
  width: oneOf`5 ¦ 1 ¦ 4 ¦ 8 ¦ 11 ¦ 20`,
  offset: oneOf`0 ¦ 1 ¦ 2 ¦ -1 ¦ -2 ¦ 3 ¦ 9 ¦ -9`,
  bound: oneOf`∅ ¦ ∅ ¦ 3× $offset ¦ none`,
  slice: oneOf`$bound:$bound ¦ $bound:$bound ¦ ::-1 ¦ $bound:$bound:$positive ¦ $bound:$bound:-$positive`,
  integer: oneOf`
    1 ¦ 8× $small ¦ 7 ¦ 10 ¦ 42 ¦ 255 ¦ 1_000 ¦ 0x1F ¦ 0o17 ¦ 0b101 ¦ (-1) ¦ (-7) ¦ 1234567
    9007199254740993 ¦ 100000000000000000000 ¦ (-9223372036854775809)`,
  decimal: oneOf`
    1.5 ¦ 0.0 ¦ 1.0 ¦ 2.0 ¦ 0.1 ¦ 0.5 ¦ 2.5 ¦ 2.675 ¦ 0.125 ¦ 3.14159 ¦ (-0.0) ¦ (-1.5) ¦ (-0.004) ¦ 1e3 ¦ 1e16 ¦ 1e22
    1.5e-7 ¦ 0.0001 ¦ 99999.95 ¦ 1234567.891 ¦ 1_0.2_5`,

  percentFlags: oneOf`4× ∅ ¦ - ¦ + ¦ 0 ¦ ␣ ¦ # ¦ +0 ¦ -0 ¦ #0`,
  digits: oneOf`3× ∅ ¦ 1 ¦ 5 ¦ 8 ¦ 12`,
  precision: oneOf`3× ∅ ¦ .0 ¦ .1 ¦ 2× .2 ¦ .5 ¦ .17`,
  percent: oneOf`%$percentFlags$digits$precision`,
  textType: oneOf`3× s ¦ r ¦ a`,
  intType: oneOf`3× d ¦ x ¦ X ¦ o`,
  floatType: oneOf`3× f ¦ e ¦ g ¦ E ¦ G ¦ F`,
  align: oneOf`4× ∅ ¦ < ¦ > ¦ ^ ¦ *^ ¦ 0> ¦ 😀< ¦ &>`,
  numberAlign: oneOf`6× $align ¦ = ¦ 0= ¦ _=`,
  sign: oneOf`4× ∅ ¦ + ¦ - ¦ ␣`,
  padding: oneOf`5× $digits ¦ 0$digits ¦ #$digits ¦ #0$digits`,
  grouping: oneOf`3× ∅ ¦ , ¦ _`,
  conversion: oneOf`!s ¦ !r ¦ !a`,
  textSpec: oneOf`$align$digits$precision`,
  intSpec: oneOf`
    $numberAlign$sign$padding$grouping ¦ $numberAlign$sign$padding$intType ¦ $sign$padding$grouping$floatType
    $sign#0$digits_b ¦ $align$digits,d`,
  floatSpec: oneOf`
    3× $numberAlign$sign$padding$grouping$precision$floatType ¦ $numberAlign$sign$padding$grouping$precision
    $sign$padding$precision% ¦ z$precision$floatType`,
};
