// The grammar of expressions. Most operands suit their filter or method, so that most templates render.
// No function is used as a value, as Nunjucks prints its source, and `random` gets equal items only.
const words = (text) => text.split(" ");
const forms = (text) => text.trim().split(/\s*(?:\n|;)\s*/);

export const EXPRESSIONS = {
  name: words("a b c x y"),
  datum: words(
    "s html lines link padded n f zero yes no nil missing nums strs rows users obj empty when map set point",
  ),
  key: words("k name age tags length val missing items first index key value"),
  integer: words("1 0 2 3 5 10 -1 -2"),
  numeral: [...words("1 0 2 3 7 2.5 0.5 1.0 12.345 007 100 n f zero"), "«integer»"],
  quoted: [
    ...['"a"', '""', "'b'", '" "', '"1"', '"2.5x"', '"A b"', '","', '"<i>"', '"name"', '"k"', '"0"', '"&amp;"'],
    ...['"it\'s"', String.raw`"q\"\\"`, String.raw`"l\n\tm\r\n"`, String.raw`"\u00e9\x"`, '"é😀ß"', '"$&$1"', '"a\nb"'],
  ],
  pattern: [
    ...words("r/a/ r/a/g r/[a-z]+/gi r/(l)(.)/ r/^/gm r/x*/g r/o/y"),
    ...[/\s+/g, /\//, /\d/].map((p) => `r${p}`),
  ],
  atom: ["«name»", "3×«name»", "4×«datum»", "2×«numeral»", "2×«quoted»", "«constant»", "loop.«count»"],
  constant: words("true false none null undefined True False None NaN"),
  count: words("index index0 revindex revindex0 first last length"),
  operator: [...words("+ - * / // % ** ~ == != === !== < <= > >= and or + ~ and or")],
  arithmetic: words("+ - * / // % **"),
  value: [
    "«atom»",
    ...forms(`
      6×«atom»; 3×«string»; 2×«number»; 2×«array»; «object»; («expr»); 2×«value» | «anyFilter»
      «member».«key»; «member»[«expr»]; «member»[«integer»]; «member».«key».«key»; («expr», «expr»); «odd»
      echo(«arguments»); point.scaled(«value»); point.sum; «array» | «pick»; map.get("k"); set.has(«value»)
      when.toISOString(); «pattern».test(«value»); «text».«search»; «list».«listQuery»; obj.hasOwnProperty(«quoted»)`),
  ],
  member: ["obj", "2×«name»", "3×«datum»", "(«expr»)", "«quoted»", "[«items»]", "users[0]"],
  expr: [
    "«value»",
    ...forms(`
      9×«value»; 4×«value» «operator» «value»; 2×«chain»; not «expr»; «sign»«value»; «value» «in» «container»
      «chain» if «chain» else «chain»; «value» if «value»; 2×«value» is «not»«test»; «value» «operator» «value» is «test»
      «value» is «test» «logic» «expr»; «value» «operator» «value» «in» «container» «logic» «value»`),
  ],
  chain: [
    "«atom»",
    "«value»",
    "3×«term» «operator» «chain»",
    "«chain» «logic» not «chain»",
    "«term»«arithmetic»«numeral»",
  ],
  term: ["«numeral»", "«numeral»", "«value»", "«sign»«numeral»"],
  sign: words("- +"),
  logic: words("and or"),
  in: ["in", "not in"],
  not: ["", "", "not "],
  container: ["nums", "2×«array»", "«text»", "«object»"],
  items: ["", "«expr»", "2×«value», «value»", "«atom», «atom», «atom»"],
  arguments: ["", "3×«items»", "«name»=«expr»", "«value», «name»=«value»", "y=«atom», x=«atom»", "x=«atom», «atom»"],
  oddArguments: ["", "(«atom»)", "(«atom», «atom»)", "(«atom», «atom», «atom»)", "(«arguments»)"],
  odd: [
    "«value» | «filterName»«oddArguments»",
    "«text» | «textFilterName»«oddArguments»",
    "«list» | «listFilterName»«oddArguments»",
  ],
  filterName: [
    ...words("abs round int float default d string safe escape e forceescape dump length urlencode"),
    "5×«textFilterName»",
    "5×«listFilterName»",
    "dictsort",
  ],
  textFilterName: words(
    "capitalize center indent lower upper nl2br replace striptags title trim truncate urlize wordcount",
  ),
  listFilterName: words(
    "batch first last groupby join list reject select rejectattr selectattr reverse slice sort sum",
  ),
  anyFilter: forms(`
    safe; escape; e; forceescape; dump; dump(«integer»); length; default(«value»); d(«value», «atom»); int; float
    int(«atom», «integer»); int(base=16, default=«atom»); float(«atom»); abs; round; urlencode; show(«arguments»); my.twice`),
  text: ["s", ...words("html lines link padded"), "2×«quoted»", "2×(«string»)"],
  string: [
    "«text»",
    ...forms(`
      6×«text» | «textFilter»; 2×«text» | safe | «textFilter»; 3×«text».«textMethod»; «text» | «anyFilter» | string
      «array» | join(«quoted»); users | join(«quoted», «field»); («text» ~ «value»); «list».join(«atom»)
      («numeral»).toFixed(2); f.toPrecision(3); n.toString(2); «text» | e | «textFilter»`),
  ],
  textFilter: forms(`
    capitalize; title; lower; upper; trim; center(«numeral»); center; indent; indent(«numeral», «atom»); nl2br; string
    striptags; striptags(true); truncate(«numeral»); truncate(«numeral», «atom», «atom»); urlize; urlize(«numeral», true)
    replace(«quoted», «atom»); replace(«quoted», «quoted», «integer»); replace(«pattern», «quoted»); reverse | string; urlencode`),
  textMethod: forms(`
    toUpperCase(); toLowerCase(); trim(); trimStart(); trimEnd(); slice(«integer»); substring(«atom», «atom»); charAt(«atom»)
    substr(«integer», «integer»); padStart(«numeral», «quoted»); padEnd(«numeral»); repeat(2); concat(«items»); toString()
    replace(«pattern», «quoted»); replace(«atom», «atom»); replaceAll(«quoted», «quoted»); normalize()`),
  search: forms(`
    includes(«atom»); startsWith(«atom»); endsWith(«atom»); indexOf(«atom»); lastIndexOf(«atom»); match(«pattern»)
    search(«pattern»); at(«integer»); charCodeAt(«integer»); localeCompare(«quoted»); length`),
  number: [
    "«numeral»",
    ...forms(`
      («numeral» «arithmetic» «numeral» «arithmetic» «numeral»); «number» | round(«integer», «rounding»); «number» | abs
      «text» | wordcount; «array» | length; «array» | sum; users | sum(«field», «atom»); «text» | int(«atom»)`),
  ],
  rounding: ['"floor"', '"ceil"', '"common"'],
  field: ['"name"', '"age"', '"tags"', '"home.city"', '"missing"', '"on"'],
  list: ["nums", ...words("strs rows users empty"), "2×[«items»]", "2×(«array»)"],
  array: [
    "«list»",
    ...forms(`
      4×«list»; 5×«list» | «listFilter»; 2×users | «userFilter»; 2×«list».«listMethod»; range(«integer»); «text» | list
      range(«integer», «numeral», «integer»); range(«numeral», «numeral»); «object» | list; «object» | dictsort
      obj | dictsort(«atom», «sortBy»); «text».split(«quoted»); «text».split(«pattern», «integer»); «python»`),
  ],
  sortBy: ['"key"', '"value"'],
  listFilter: forms(`
    reverse; list; sort; sort(«atom», «atom»); sort(reverse=true); batch(«integer»); batch(«numeral», «atom»); slice(«integer»)
    slice(«numeral», «atom»); select; reject; select("«unaryTest»"); reject("«unaryTest»"); select("«binaryTest»", «atom»)`),
  userFilter: forms(`
    sort(«atom», «atom», «field»); sort(attribute=«field», case_sensitive=«atom»); selectattr(«field»); rejectattr(«field»)
    selectattr(«field», "eq", 1); groupby(«field») | dictsort`),
  listMethod: forms("slice(«integer»); concat(«items»); reverse(); sort(); flat(); splice(«integer», «integer»)"),
  listQuery: forms(`
    includes(«atom»); indexOf(«atom»); at(«integer»); push(«scalar»); pop(); shift(); unshift(«scalar»); toString(); length`),
  scalar: ["«numeral»", "«quoted»"],
  pick: ["first", "last", "batch(1) | first | d([1]) | random"],
  object: ["obj", "users[1]", "{«entry»}␣", "{«entry», «entry»}␣", "{}␣", "(users | groupby(«field»))"],
  entry: ["«key»: «expr»", "«quoted»: «value»", "«name»: «atom»"],
  test: ["«unaryTest»", "«unaryTest»", "«binaryTest»(«value»)", "none", "big", "defined == «constant»"],
  unaryTest: words(
    "defined undefined null truthy falsy number string escaped iterable mapping lower upper even odd callable",
  ),
  binaryTest: words("divisibleby eq equalto sameas ne gt greaterthan lt lessthan ge le"),
  python: ["«list»"],
};

/** What `installJinjaCompat` adds. */
export const PYTHON = {
  python: forms(`
    «list»; «list»[«bound»:«bound»]; «list»[«bound»:«bound»:«step»]; «text»[«bound»:«bound»]; «text»[::«step»]
    obj.keys(); «constant».keys(); missing.items(); obj.values(); obj.iteritems(); users[0].items(); 4×[«list».«listCall»]; 4×[obj.«dictCall»]`),
  // `items` is a method there.
  key: words("k name age tags length val missing first key value"),
  bound: ["", "«integer»"],
  step: words("1 2 -1 -2"),
  listCall: forms(
    "append(«scalar»); insert(«integer», «scalar»); pop(); pop(0); count(«atom»); find(«atom»); index(1); remove(1)",
  ),
  dictCall: forms(`
    get(«quoted»); get(«quoted», «atom»); has_key(«quoted»); pop(«quoted», «atom»); popitem(); setdefault(«quoted», «scalar»)
    update({k: «scalar»})`),
};
