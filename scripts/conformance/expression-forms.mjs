// The grammar of generated expressions. In a form, a letter in angle brackets stands for an expression of that sort.
// `known` and `unknown` are leaves; `local.u_*` are unknown while planning, and `var.secret` is sensitive.

/** One entry on each line, or several with two spaces between them. */
const list = ([text]) =>
  text
    .split(/\n| {2,}/)
    .filter((entry) => entry.trim() !== '')
    .map((entry) => entry.trim());
const forms = (strings) => list(strings.raw).map((form) => form.replaceAll('@{', '${'));

const string = {
  known: forms`"a"  "b"  ""  "web-01"  "A b"  "a,b,c"  "7"  "true"  " x "  "é"  "e\u0301x"  "👍🏽!"  "a\nb\n"  "1.50"  "/a/b.txt"  "<&>"`,
  unknown: forms`local.u_string  "id-@{local.u_string}"  "id@{local.u_string}-x"  local.u_object.name  var.secret  tostring(null)`,
  forms: forms`
    upper(<s>)  lower(<s>)  title(<s>)  strrev(<s>)  chomp(<s>)  trimspace(<s>)  trim(<s>, <s>)  indent(2, <s>)
    trimprefix(<s>, <s>)  trimsuffix(<s>, <s>)  substr(<s>, <n>, <n>)  replace(<s>, <s>, <s>)  replace(<s>, "/([a-z])(.)/", "$2$1")
    join(<s>, <l>)  join("-", <t>, <l>)  format(<f>, <a>)  format("%s-%d", <s>, <n>)  format("x-%v|%5s", <a>, <s>)  format("%[2]s%[1]q", <s>, <s>)
    regex("[a-z]+", <s>)  basename(<s>)  dirname(<s>)  urlencode(<s>)  base64encode(<s>)  base64decode(base64encode(<s>))  base64decode(<s>)
    textencodebase64(<s>, "UTF-16LE")  textdecodebase64(base64encode(<s>), "ISO-8859-1")  md5(<s>)  sha1(<s>)  sha256(<s>)  sha512(<s>)
    base64sha256(<s>)  base64sha512(<s>)  uuidv5("url", <s>)  jsonencode(<a>)  yamlencode(<a>)  tostring(<a>)  tostring(<n>)
    formatdate("DD MMM YYYY hh:mm ZZZ", <d>)  formatdate("EEE, D/M/YY H:mm:ssaa Z", <d>)  <d>  <c>  cidrhost(<c>, <n>)  cidrnetmask(<c>)
    coalesce(<s>, <s>)  coalesce(<s>, <n>, <s>)  element(<l>, <n>)  one(<l>)  one(<t>)  lookup(<m>, <s>)  lookup(<m>, <s>, <s>)  lookup(<o>, "name", <s>)
    <l>[0]  <l>[<n>]  <m>["a"]  <m>[<s>]  <m>.a  <o>.name  <u>[0].name  try(<m>["b"], <s>)  try(<l>[1], <s>)  try(<o>.name, <s>)  nonsensitive(<s>)
    "@{<s>}/@{<n>}"  "p-@{<s>}"  "%{ if <b> }@{<s>}%{ else }no%{ endif }"  "%{ for i, x in <l> }@{i}=@{x};%{ endfor }"  (<b> ? <s> : <s>)  (<b> ? <s> : null)`,
};

const number = {
  known: forms`0  1  2  3  -1  10  0.5  0.1  -2.75  255  1e3  9007199254740993  0.000012345`,
  unknown: forms`local.u_number  length(local.u_list)  local.u_object.port  (local.u_bool ? 1 : 2)`,
  forms: forms`
    (<n> + <n>)  (<n> - <n>)  (<n> * <n>)  (<n> / 3)  (<n> / 0.7)  (<n> % 3)  (<n> % 0.4)  -(<n>)  max(<n>, <n>)  min(<k>...)  abs(<n>)  ceil(<n>)  floor(<n>)
    signum(<n>)  pow(<n>, 2)  pow(1.5, <n> % 9)  log(abs(<n>) + 1, 2)  parseint(<s>, 16)  tonumber(<s>)  sum(<k>)  timecmp(<d>, <d>)
    length(<l>)  length(<m>)  length(<t>)  length(<s>)  length(<o>)  length(<u>)  length(<a>)  index(<l>, <s>)  index(<k>, <n>)  <o>.port  <k>[0]  (<b> ? <n> : <n>)`,
};

const bool = {
  known: forms`true  false`,
  unknown: forms`local.u_bool  (local.u_string == "a")  tobool(null)`,
  forms: forms`
    (<s> == <s>)  (<s> != "")  (<s> != null)  (<a> == <a>)  (<a> != null)  (<l> == <l>)  (<l> == [])  (<t> == <t>)  (<m> == {})  (<n> == <n>)
    (<n> > <n>)  (<n> >= <n>)  (<n> < <n>)  (<n> <= 1)  (length(<l>) > 0)  (length(<t>) == 0)  (<b> && <b>)  (<b> || <b>)  !<b>  tobool(<s>)
    contains(<l>, <s>)  contains(<t>, <s>)  contains(<k>, <n>)  contains(keys(<m>), <s>)  startswith(<s>, <s>)  endswith(<s>, <s>)  strcontains(<s>, <s>)
    alltrue([<b>, <b>])  anytrue([<b>, <b>])  alltrue([for x in <l> : x != "a"])  anytrue([for x in <u> : x.port > 1])  issensitive(<a>)
    can(<m>["a"])  can(<l>[0])  can(regex("^a", <s>))  can(<a>)  can(cidrhost(<c>, <n>))`,
};

const strings = {
  known: forms`[]  ["a"]  ["a", "b"]  tolist(["b", "a", "b"])  local.users[*].name  ["", "x", null]  compact([])`,
  unknown: forms`local.u_list  ["a", local.u_string]  tolist([local.u_string, "b"])  [var.secret, "a"]`,
  forms: forms`
    [<s>, <s>]  tolist([<s>])  tolist(<t>)  concat(<l>, <l>)  concat([<l>, <l>]...)  compact(<l>)  distinct(<l>)  flatten([<l>, [<l>]])  flatten([for x in <l> : [x, <s>]])
    reverse(<l>)  sort(<l>)  sort(<t>)  slice(<l>, 0, 1)  slice(<l>, <n>, <n>)  split(<s>, <s>)  keys(<m>)  keys(<o>)  values(<m>)  coalescelist(<l>, <l>)
    formatlist("%s!", <l>)  formatlist("%s=%v", <s>, <k>)  regexall("[a-z]", <s>)  matchkeys(<l>, <l>, <l>)  cidrsubnets(<c>, 2, <n>)  chunklist(<l>, <n>)[0]
    [for x in <l> : upper(x)]  [for x in <l> : x if <b>]  [for x in <t> : x]  [for i, x in <l> : "@{i}@{x}" if x != "a"]  [for k, v in <m> : "@{k}=@{v}"]
    <s>[*]  <u>[*].name  <u>.*.name  try(<l>, [])  (<b> ? <l> : <l>)  (<b> ? <l> : [])  (<b> ? <l> : null)`,
};

const numbers = {
  known: forms`[]  [1]  [3, 1, 2]  tolist([0.5, 10, 9])  toset([10, 9, -1])  ["2", 1]`,
  unknown: forms`[1, local.u_number]  range(local.u_number)`,
  forms: forms`[<n>, <n>]  range(<n>)  range(<n>, <n>)  range(<n>, <n>, <n>)  <u>[*].port  [for x in <k> : x * <n>]  concat(<k>, <k>)  distinct(<k>)  toset(<k>)`,
};

const map = {
  known: forms`{}  { a = "1" }  { a = "1", b = "2" }  tomap({ b = "x", c = "y" })  tomap({})`,
  unknown: forms`local.u_map  { a = local.u_string, b = "2" }  tomap({ a = "1", b = local.u_string })  { a = var.secret }`,
  forms: forms`
    { a = <s>, b = <s> }  { (<s>) = <s> }  { a = <s>, (<s>) = <s>, b = "z" }  tomap({ a = <s> })  tomap(<m>)  merge(<m>, <m>)  merge(<m>, null, <m>)  merge([<m>, <m>]...)
    merge([for x in <l> : { (x) = <s> }]...)  zipmap(["a", "b"], [<s>, <s>])  zipmap(<l>, <l>)  { for x in <t> : x => x }  { for i, x in <l> : i => x }
    { for k, v in <m> : k => <s> if k != "a" }  { for k, v in <m> : k => v if <b> }  { for x in <u> : x.name => x.name }  try(<m>, {})  coalesce(<m>, {})
    regex("(?P<head>.)(?P<tail>.*)", <s>)  (<b> ? <m> : <m>)  (<b> ? <m> : {})  (<b> ? <m> : null)`,
};

const set = {
  known: forms`toset([])  toset(["b", "a"])  toset(["é", "Z", "z"])`,
  unknown: forms`local.u_set  toset(["a", local.u_string])  toset([local.u_string])`,
  forms: forms`toset(<l>)  toset([<s>, <s>])  setunion(<t>, <t>)  setunion(<l>, <t>)  setintersection(<t>, <t>)  setsubtract(<t>, <l>)  (<b> ? <t> : <t>)  (<b> ? <t> : [])`,
};

const object = {
  known: forms`{ name = "a", port = 1 }  { name = "b", port = 2 }  local.users[0]`,
  unknown: forms`local.u_object  { name = local.u_string, port = 2 }  local.u_any`,
  forms: forms`{ name = <s>, port = <n> }  merge(<o>, { port = <n> })  try(<o>, null)  one(<u>)  element(<u>, <n>)  (<b> ? <o> : null)  (<b> ? <o> : <o>)`,
};

const objects = {
  known: forms`[]  local.users  tolist(local.users)  toset([{ name = "b", port = 10 }, { name = "b", port = 9 }])`,
  unknown: forms`[local.u_object]  toset([{ name = local.u_string, port = 1 }, { name = "a", port = 1 }])`,
  forms: forms`[<o>, <o>]  <o>[*]  tolist(<u>)  toset(<u>)  concat(<u>, <u>)  distinct(<u>)  [for x in <l> : { name = x, port = <n> }]  [for x in <u> : x if x.port > 1]  (<b> ? <u> : [])`,
};

/** Values of odd and mixed types, for conversion and unification. */
const anything = {
  known: forms`
    null  1  "a"  true  []  {}  [null]  [1, "a"]  [[], ["a"]]  [{}, { a = 1 }]  { a = null }  { a = [], b = [1] }  { a = { b = true } }
    tolist(null)  tomap(null)  tonumber(null)  tolist([[1], [2, 3]])  toset([[2], [10]])  tomap({ a = { b = 1 } })  toset([true, false])`,
  unknown: forms`local.u_any  [local.u_any]  { a = local.u_any }  local.u_number  local.u_set  local.u_object  sensitive([1])`,
  forms: forms`
    <s>  <n>  <b>  <l>  <k>  <m>  <t>  <o>  <u>  [<a>, <a>]  { a = <a>, b = <a> }  (<b> ? <a> : <a>)  (true ? <a> : <a>)  (false ? [<a>] : [<a>, <a>])
    (true ? { a = <a> } : { b = <a> })  tolist([<a>, <a>])  toset([<a>, <a>])  tomap({ a = <a>, b = <a> })  tolist(<a>)  toset(<a>)  tomap(<a>)  convert(<a>, <y>)
    convert(<o>, <y>)  coalesce(<a>, <a>)  coalescelist(<a>, <l>)  concat(<a>, <a>)  merge(<a>, <a>)  flatten([<a>, <a>])  flatten(<a>)  values(<a>)  keys(<a>)  reverse(<a>)
    lookup(<a>, "a", <a>)  element(<a>, 1)  one(<a>)  distinct(<a>)  setunion(<a>, <a>)  setproduct(<l>, <k>)  setproduct(<t>, <u>)  setproduct(<a>, <l>)  chunklist(<l>, <n>)
    transpose({ a = <l>, b = <l> })  zipmap(<l>, <a>)  { for x in <l> : x => <n>... }  { for x in <u> : x.name => x... }  [for k, v in <a> : [k, v]]  <a>[*]  <a>[0]  <a>.a
    jsondecode(jsonencode(<a>))  yamldecode(yamlencode(<a>))  jsondecode(<s>)  yamldecode(<s>)  csvdecode("a,b\n@{<s>},1")  regexall("(.)(b)?", <s>)
    try(<a>, <a>)  sensitive(<a>)  nonsensitive(<a>)  ephemeralasnull(<a>)`,
};

const type = {
  known: forms`string  number  bool  any  list(any)  map(any)  set(any)  object({})`,
  forms: forms`
    list(<y>)  set(<y>)  map(<y>)  tuple([<y>, <y>])  object({ a = <y> })  object({ a = optional(<y>), b = optional(string, "d") })
    object({ name = <y>, port = optional(number, 80), tags = optional(list(string), []) })`,
};

const date = {
  known: forms`"2024-02-29T23:05:09Z"  "1999-12-31T00:00:00-08:00"  "2030-07-04T12:30:00+05:30"`,
  unknown: forms`timestamp()`,
  forms: forms`timeadd(<d>, "36h")  timeadd(<d>, "-1.5m")  timeadd(<d>, "@{<n>}s")`,
};

const network = {
  known: forms`"10.0.0.0/16"  "192.168.7.9/24"  "fd00:1::/48"`,
  unknown: forms`"10.@{local.u_number}.0.0/16"`,
  forms: forms`cidrsubnet(<c>, 4, <n>)  cidrsubnet(<c>, <n>, 1)`,
};

const pattern = {
  known: forms`"%v"  "%#v"  "%s"  "%q"  "%t"  "%05d"  "%+.2f"  "%e"  "%g"  "%x"  "%-6s|"  "%.1s"  "a%%%8v"`,
};

/** By the letter that stands for each. */
export const SORTS = {
  s: string,
  n: number,
  b: bool,
  l: strings,
  k: numbers,
  m: map,
  t: set,
  o: object,
  u: objects,
  a: anything,
  y: type,
  d: date,
  c: network,
  f: pattern,
};
