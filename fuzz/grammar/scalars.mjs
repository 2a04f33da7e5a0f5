// Expressions that give a string, a number or a bool. A variable's name says its type, wherever it is bound.
import { oneOf } from "./notation.mjs";

export const scalars = {
  str: {
    leaves: oneOf`s ¦ 3× s ¦ 3× t ¦ 8× $quoted ¦ user.name ¦ user['city'] ¦ 2× ?ns ns.s`,
    branches: oneOf`
      6× $any ~ $any ¦ 2× $str ~ $any ~ $str ¦ 3× $str + $str ¦ $str * $small ¦ $small * $str ¦ 3× $str[$slice]
      2× $str if $any else $str ¦ $str or $str ¦ $str and $str ¦ ($str ~ 'x')[0] ¦ ('x' ~ $str)[-1]
      30× $any|$textFilter ¦ 8× $str|$strFilter ¦ 20× $str.$strMethod ¦ 12× $formatted ¦ 6× $any|safe ¦ 4× $any|e
      3× $iterable|join($str) ¦ $iterable|join ¦ $users|join($separator, attribute=$field) ¦ $users|join(d=$str, attribute='age')
      2× $str.join($words) ¦ 2× $json|tojson ¦ $json|tojson(indent=$small) ¦ $json|pprint ¦ $dict|xmlattr ¦ $dict|xmlattr($flag)
      $dict|urlencode ¦ $dict|items|list|urlencode ¦ $num|filesizeformat ¦ $num|filesizeformat(binary=$flag)
      2× $absent|default($str) ¦ $str|d($str, true) ¦ $str.encode().decode() ¦ $str.encode('utf-8').hex() ¦ $str.encode()[$slice].hex()
      $str.encode('ascii', 'xmlcharrefreplace')|string ¦ ($str|e).striptags() ¦ ($str|safe).unescape() ¦ ($num|float).hex()
      ($words + ['z'])|$pick ¦ [$str]|random ¦ $str|string|reverse ¦ ($str|attr('upper'))() ¦ joiner($str)()
      6× ?loop loop.cycle($str, $str) ¦ 30× ?m m($arguments) ¦ 30× ?lib lib.m($arguments) ¦ 20× ?caller caller($any)
      20× ?super super() ¦ 8× ?self self.one() ¦ 30× ?joiner comma() ¦ 20× ?cycler cycle.next() ¦ 9× ?cycler cycle.current`,
  },
  int: {
    leaves: oneOf`
      n ¦ 2× n ¦ 3× i ¦ 8× $integer ¦ user.age ¦ 3× ?ns ns.n
      3× ?loop loop.index ¦ ?loop loop.index0 ¦ ?loop loop.revindex ¦ ?loop loop.revindex0 ¦ ?loop loop.length
      ?loop loop.depth ¦ ?loop loop.depth0`,
    branches: oneOf`
      3× $int + $int ¦ 2× $int - $int ¦ 2× $int * $int ¦ 2× $int // ($int or 3) ¦ 2× $int % ($int or -3) ¦ $int ** $small
      -$int ¦ +$int ¦ $bool + $int ¦ $int if $any else $int ¦ $int or $int ¦ $int|abs ¦ $int|round($offset)
      2× $int $operator $int $operator $int ¦ -$int $operator $positive ** 2 // $positive ¦ 2 ** $small ** 2 % $positive
      4× $sized|length ¦ $sized|count ¦ 2× $num|int ¦ 2× $str|int ¦ $str|int($int, 16) ¦ $str|int(base=0) ¦ $json|int(default=$int)
      2× $ints|sum ¦ $ints|sum(start=$int) ¦ $users|sum(attribute='age') ¦ $any|wordcount ¦ ($ints + [1])|$pick
      $str.find($str) ¦ $str.rfind($separator, $offset) ¦ $str.find($separator, $offset, $offset) ¦ $str.count($str)
      $str.count($separator, $offset) ¦ ($str ~ 'a').index('a') ¦ ('a' ~ $str).rindex('a') ¦ $list.count($any)
      ($ints + [1]).index(1) ¦ $int.bit_length() ¦ $int.bit_count() ¦ $int.real ¦ $int.denominator ¦ $str.encode()|length
      ($ints + [2]).pop() ¦ $range.start ¦ $range.count($num) ¦ lipsum(1, false, 5, 6)|wordcount`,
  },
  num: {
    leaves: oneOf`f ¦ 2× f ¦ 6× $decimal ¦ 3× $integer ¦ n`,
    branches: oneOf`
      5× $int ¦ 2× $num + $num ¦ 2× $num - $num ¦ 2× $num * $num ¦ 3× $num / ($num or 2) ¦ $num // ($num or 0.5)
      $num % ($num or -1.5) ¦ $num ** $small ¦ ($num or 2) ** -$positive ¦ $num|abs ** $exponent ¦ -$num ¦ $num|abs
      $num $operator $num $operator $num / $positive ¦ $num|float ¦ 2× $str|float ¦ $json|float($num) ¦ $num|round
      2× $num|round($offset) ¦ $num|round($small, 'floor') ¦ $num|round(method='ceil', precision=$offset)
      [$num, $num, $num]|sum ¦ [$num, $num]|$pick ¦ $num.imag ¦ $num.conjugate()`,
  },
  bool: {
    leaves: oneOf`true ¦ 3× $flag ¦ 2× ok ¦ user.admin ¦ 2× ?loop loop.first ¦ 2× ?loop loop.last`,
    branches: oneOf`
      3× not $any ¦ 4× $any == $any ¦ 2× $any != $any ¦ 4× $num $comparison $num ¦ 2× $str $comparison $str
      $ints $comparison $ints ¦ $int $comparison $num $comparison $int ¦ ($int, $str) $comparison ($int, $str)
      2× $bool and $bool ¦ 2× $bool or $bool ¦ not $any and $any or not $int + 1 == $int ¦ $any or $any and $bool
      2× $any in $list ¦ 2× $str in $str ¦ $str not in $dict ¦ $num in $range ¦ $any not in $iterable ¦ $any is in $list
      10× $any is $anyTest ¦ 3× $any is not $anyTest ¦ 4× $num is $numberTest ¦ $str is $nameTest ¦ $absent is $anyTest
      $str.startswith($str) ¦ $str.endswith(($separator, $str)) ¦ $str.startswith($separator, $offset, $offset)
      4× $str.$predicate() ¦ ($num|float).is_integer() ¦ $dict.keys() == $dict.keys() ¦ ($key, $any) in $dict.items()
      4× ?loop loop.changed($any)`,
  },
};

export const scalarParts = {
  operator: oneOf`+ ¦ - ¦ *`,
  exponent: oneOf`0.5 ¦ 2.0 ¦ 1.5 ¦ 0.3`,
  comparison: oneOf`< ¦ <= ¦ > ¦ >= ¦ == ¦ !=`,
  pick: oneOf`first ¦ last ¦ min ¦ max ¦ min(true) ¦ max(case_sensitive=$flag)`,
  anyTest: oneOf`
    defined ¦ undefined ¦ none ¦ boolean ¦ true ¦ false ¦ integer ¦ float ¦ number ¦ string ¦ mapping ¦ sequence
    iterable ¦ callable ¦ escaped ¦ lower ¦ upper ¦ sameas none ¦ sameas(true) ¦ eq($any) ¦ ne($any) ¦ equalto $integer`,
  numberTest: oneOf`
    odd ¦ even ¦ divisibleby $positive ¦ divisibleby(num=$positive) ¦ lt($num) ¦ le($num) ¦ gt($num) ¦ ge($num)
    lessthan($num) ¦ greaterthan($num)`,
  nameTest: oneOf`filter ¦ test`,
  predicate: oneOf`
    isalpha ¦ isalnum ¦ isascii ¦ isdecimal ¦ isdigit ¦ isnumeric ¦ isidentifier ¦ islower ¦ isupper ¦ isspace
    istitle ¦ isprintable`,
  textFilter: oneOf`
    upper ¦ lower ¦ 2× title ¦ capitalize ¦ trim ¦ trim($str) ¦ 2× string ¦ escape ¦ forceescape ¦ striptags
    center($width) ¦ center ¦ 2× replace($str, $str) ¦ 2× replace($separator, $any, $small) ¦ urlize
    urlize($width, $flag, target=$str) ¦ urlize(rel=$str, extra_schemes=['tel:'])`,
  strFilter: oneOf`
    indent ¦ indent($small, $flag, $flag) ¦ indent($str, first=$flag) ¦ indent(blank=true) ¦ urlencode ¦ truncate
    truncate($width + 3) ¦ truncate($width + 2, $flag, $separator, $small) ¦ truncate(length=9, leeway=0)
    wordwrap($width) ¦ wordwrap($width, $flag, $str, $flag) ¦ wordwrap(width=$width, break_on_hyphens=$flag)`,
  strMethod: oneOf`
    upper() ¦ lower() ¦ title() ¦ capitalize() ¦ swapcase() ¦ casefold() ¦ strip() ¦ lstrip() ¦ rstrip() ¦ strip($str)
    lstrip($str) ¦ rstrip($separator) ¦ removeprefix($str) ¦ removesuffix($separator) ¦ replace($str, $str)
    replace($separator, $str, $offset) ¦ replace('', $str, $small) ¦ center($width) ¦ center($width, $fill) ¦ zfill($width)
    ljust($width, $fill) ¦ rjust($width) ¦ expandtabs() ¦ expandtabs($small) ¦ partition($separator)[2]
    translate({97: $str, 98: none, 60: 62}) ¦ translate(''.maketrans('ab', 'b😀', ' '))`,
  // Markup's own formatting escapes the values.
  mark: oneOf`4× ∅ ¦ |safe`,
  formatted: oneOf`
    ('$percent$textType'$mark) % ($any,) ¦ '$percent$intType' % $int ¦ ('$percent$floatType'$mark) % $num
    ('<%s> %d%%'$mark) % ($any, $num) ¦ ('%(a)s %(b)r'$mark) % {'a': $any, 'b': $any} ¦ '%*.*f' % ($offset, $small, $num)
    '%c%c' % ($fill, 60) ¦ ('%s'$mark) % $json ¦ '%s, $percent$floatType'$mark|format($any, $num)
    '%(name)s'$mark|format(name=$any) ¦ ('{} & {}'$mark).format($any, $any) ¦ ('{1}{{{0}}}{a}'$mark).format($any, $any, a=$any)
    '{:$textSpec}'.format($str) ¦ ('{$conversion:$textSpec}'$mark).format($any) ¦ 2× ('{:$intSpec}'$mark).format($int)
    2× ('{:$floatSpec}'$mark).format($num|float) ¦ '{:{}.{p}f}'.format($num, $width, p=$small)
    ('{0[name]} {0[tags][0]} {1.real}'$mark).format($user, $num) ¦ ('{name}: {age:3}'$mark).format_map($user)`,
};
