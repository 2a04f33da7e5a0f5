// Expressions that give a collection, or a value of any type.
//
// Generators, methods, cyclers and joiners are used but never given as `any`: their text holds a CPython address.
// For the same reason, and because `d.items` reads a key here on purpose, no key is named like a method.
import { oneOf } from "./notation.mjs";

export const collections = {
  any: {
    leaves: oneOf`a ¦ 3× a ¦ 3× b ¦ 2× x ¦ none ¦ 5× $str ¦ 3× $int ¦ 2× $num ¦ $bool ¦ $list ¦ $dict ¦ $absent`,
    branches: oneOf`
      16× $str ¦ 6× $int ¦ 5× $num ¦ 5× $bool ¦ 8× $list ¦ 3× $dict ¦ 2× $tuple ¦ $range ¦ $user ¦ $absent
      $any if $any else $any ¦ $any if $any ¦ $any or $any ¦ $any and $any ¦ $any|default($any) ¦ $any|d($any, $flag)
      2× $list[$offset] ¦ $dict[$any] ¦ $dict.a ¦ $list.0 ¦ $dict.get($key) ¦ $dict.get($str, $any) ¦ $dict.$view()
      $iterable|first ¦ $list|last ¦ $ints|$pick ¦ $words|$pick ¦ $users|max(attribute=$field) ¦ $dict|attr($key)
      $dict.pop($key, $any) ¦ $dict.setdefault($key, $json)
      2× ?loop loop.previtem ¦ 2× ?loop loop.nextitem ¦ 2× ?macro varargs ¦ 2× ?macro kwargs
      3× ?m m.$macroField ¦ 3× ?lib lib.$name ¦ 3× ?ns ns.a`,
  },
  absent: {
    leaves: oneOf`nothing ¦ nothing ¦ user.nothing ¦ xs[99] ¦ d['nothing'] ¦ none.a`,
    branches: oneOf`[]|first ¦ $any if false ¦ $user.nothing ¦ 3× ?chainable nothing.a['b'].c ¦ $dict[$small]`,
  },
  json: {
    leaves: oneOf`s ¦ $str ¦ $num ¦ none ¦ $bool ¦ xs ¦ user`,
    branches: oneOf`$str ¦ $num ¦ $ints ¦ $words ¦ $users ¦ [$json, $json] ¦ ($json,) ¦ {$key: $json, $str: $json} ¦ {$int: $json}`,
  },
  ints: {
    leaves: oneOf`xs ¦ 3× xs ¦ [] ¦ [1] ¦ [3, 1, 2] ¦ [2, 2, 0, -1,]`,
    branches: oneOf`
      3× [$int, $int, $int] ¦ $ints + $ints ¦ $ints * $small ¦ $ints[$slice] ¦ 2× $range|list ¦ $ints|sort ¦ $ints.copy()
      $ints|sort(reverse=$flag) ¦ 6× $lazyInts|list`,
  },
  lazyInts: {
    leaves: oneOf`xs ¦ (xs|select)`,
    branches: oneOf`
      $ints|reverse ¦ $lazyInts|unique ¦ $lazyInts|select('odd') ¦ $lazyInts|reject('divisibleby', $positive) ¦ $ints|reject
      $lazyInts|select('$comparison', $num) ¦ $ints|select('in', $ints) ¦ $lazyInts|map('abs') ¦ $words|map('length')
      $users|map(attribute='age') ¦ $words|map('int', default=$small) ¦ $users|map(attribute='nothing', default=$int)`,
  },
  words: {
    leaves: oneOf`ws ¦ 2× ws ¦ ['b', 'A', 'a', 'B'] ¦ user.tags`,
    branches: oneOf`
      3× [$str, $str] ¦ $words + $words ¦ $words[$slice] ¦ $str|list ¦ $str.split() ¦ $str.split($separator)
      $str.split(none, $small) ¦ $str.rsplit($separator, $small) ¦ $str.rsplit(maxsplit=$offset) ¦ $str.splitlines()
      $str.splitlines($flag) ¦ $words|sort ¦ $words|sort($flag, $flag) ¦ $words|unique|list ¦ $words|unique($flag)|list
      $iterable|map('string')|list ¦ $words|map('upper')|list ¦ $words|map('replace', $separator, $str)|list
      $words|select('lower')|list ¦ $users|map(attribute='name')|list ¦ $words|map('e')|list`,
  },
  user: {
    leaves: oneOf`user ¦ users[0] ¦ users[-1]`,
    branches: oneOf`
      dict(user, name=$str) ¦ users|min(attribute='age') ¦ users|last
      {'name': $str, 'age': $int, 'city': $str, 'admin': $bool, 'tags': [$str], 'home': {'zip': $small} }`,
  },
  users: {
    leaves: oneOf`users`,
    branches: oneOf`
      [$user, $user] ¦ $users + [$user] ¦ $users|sort(attribute=$field) ¦ $users|sort($flag, $flag, 'city,age')
      $users|selectattr('admin')|list ¦ $users|rejectattr('age', '$comparison', $int)|list ¦ $users|rejectattr($field)|list
      $users|selectattr($field, 'eq', $any)|list ¦ $users|unique(attribute=$field)|list ¦ $users|reverse|list`,
  },
  groups: {
    leaves: oneOf`(users|groupby('city'))`,
    branches: oneOf`
      $users|groupby($field) ¦ $users|groupby('name', case_sensitive=$flag) ¦ $users|groupby('nothing', default=$str)
      $pairs|list|groupby(0)`,
  },
  pairs: {
    leaves: oneOf`d.items() ¦ (d|items) ¦ [('a', 1), ['b', 2], 'cd']`,
    branches: oneOf`$dict.items() ¦ $dict|items ¦ $dict|dictsort ¦ $dict|dictsort($flag, reverse=$flag) ¦ {'a': $num, 'b': $num}|dictsort(by='value')`,
  },
  list: {
    leaves: oneOf`xs ¦ ws ¦ [] ¦ [a, b] ¦ [none, 1.0, 'a']`,
    branches: oneOf`
      3× $ints ¦ 3× $words ¦ $users ¦ $groups ¦ 3× [$any, $any] ¦ [$any] ¦ $list + $list ¦ $list[$slice] ¦ 5× $iterable|list`,
  },
  tuple: {
    leaves: oneOf`() ¦ (1,) ¦ (a, b)`,
    branches: oneOf`
      ($any, $any) ¦ ($any,) ¦ $tuple + $tuple ¦ $tuple * $small ¦ $tuple[$slice] ¦ $str.partition($separator)
      $str.rpartition($separator) ¦ $num.as_integer_ratio() ¦ dict($user).popitem()`,
  },
  range: {
    leaves: oneOf`range(3) ¦ range($small)`,
    branches: oneOf`range($offset, $offset) ¦ range($offset, $width, $positive) ¦ range($width, $offset, -$positive) ¦ $range[$slice]`,
  },
  dict: {
    leaves: oneOf`d ¦ 2× d ¦ {} ¦ {'b': 1, 'a': '<'}`,
    branches: oneOf`
      3× {$key: $any, $key: $any} ¦ {$str: $any} ¦ {$num: $any, 1: $any, true: 0} ¦ {($int, $str): $any, none: 1} ¦ $dict.copy()
      dict(a=$any, b=$any) ¦ dict($pairs) ¦ dict($dict, c=$any) ¦ dict(**d) ¦ d.fromkeys($words, $any)`,
  },
  sized: {
    leaves: oneOf`xs ¦ s ¦ d`,
    branches: oneOf`3× $str ¦ 3× $list ¦ $dict ¦ $tuple ¦ $range ¦ $dict.$view() ¦ $absent`,
  },
  iterable: {
    leaves: oneOf`xs ¦ ws ¦ s ¦ d ¦ [a, b]`,
    branches: oneOf`
      6× $sized ¦ 3× $lazyInts ¦ $pairs ¦ $iterable|batch($positive) ¦ $iterable|batch($positive, $any) ¦ $list|reverse
      $iterable|slice($positive) ¦ $iterable|slice($positive, fill_with=$any) ¦ $iterable|select ¦ $iterable|reject('none')
      $iterable|select('string') ¦ $iterable|map('default', $any, true) ¦ $groups|map(attribute='grouper')`,
  },
};

export const collectionParts = {
  view: oneOf`keys ¦ values ¦ items`,
  macroField: oneOf`name ¦ arguments ¦ catch_kwargs ¦ catch_varargs ¦ caller`,
  name: oneOf`a ¦ b ¦ x`,
};
