/**
 * The forms that random expressions are made of, by the kind of value that they give. `«int»` is any
 * expression of that kind, `«int x=string»` may also use the lambda parameter `x`, and `«T»` is one kind
 * throughout a form. Forms are separated by ` ; ` or a line break.
 */
const list = (text: string): string[] =>
  text
    .trim()
    .split(/\s*\n\s*| ; /)
    .filter(Boolean);

const byKind = (table: Record<string, string>): ReadonlyMap<string, string[]> =>
  new Map(Object.entries(table).map(([kind, text]) => [kind, list(text)]));

export const LEAVES = byKind({
  int: "i ; i ; n ; n ; N ; id ; person.age ; 0 ; 1 ; 2 ; -1 ; 10 ; 2147483647",
  small: "n ; n ; 0 ; 1 ; 1 ; 2 ; 3 ; 5 ; -1 ; -2 ; -7",
  scale: "0 ; 1 ; 2 ; 3 ; -1 ; -2",
  bigint: "big ; big ; 3L ; 4294967296 ; -9223372036854775808",
  double: "d ; d ; d ; 2.5D ; 1e-3 ; 0D ; -1.5e2",
  decimal: "1.5 ; 0.1 ; 2.50 ; -0.25 ; 100.0 ; 1.005 ; 3.",
  string: "s ; s ; t ; t ; numeral ; person.name ; 'a' ; '' ; 'a,b' ; '😀' ; \"it's\"",
  part: "t ; person.name ; ',' ; 'a' ; 'an' ; 'aa' ; '' ; ' ' ; '😀' ; '.' ; 'ab'",
  numeral: "numeral ; numeral ; '2' ; ' 1 '",
  moment: "moment ; moment ; '2024-02-29' ; '2020-01-02 03:04:05'",
  doc: "doc",
  boolean: "flag ; flag ; true ; false",
  date: "day ; day ; DATE '2024-01-31'",
  timestamp: "ts ; ts ; TIMESTAMP '2024-03-10 01:02:03.04'",
  ints: "nums ; nums ; people.age ; array(1, 2)",
  strings: "words ; words ; other ; people.name",
  doubles: "reals",
  grid: "grid",
  person: "person",
  people: "people",
  scores: "scores",
  attrs: "attrs",
  regex: String.raw`',' ; '' ; '.' ; r'\s+' ; '[0-9]+' ; '([a-z])([0-9])?' ; '(?i)A' ; '(a)|b' ; 'a*' ; '(?=[a-z])' ; '^' ; '$' ; r'(\p{L}+)' ; '\\|'`,
  like: String.raw`'a%' ; '%a%' ; '_' ; '%' ; '' ; 'a_b%' ; '%a_a' ; '%\%\_%' ; '%,%,%' ; '_%_' ; '%WORLD_' ; '%\\\\' ; t`,
  path: `'$' ; '$.a' ; '$.b.c' ; '$.a[1]' ; '$[0]' ; '$[*]' ; '$[*].a' ; '$[*][*]' ; '$.a[*].a' ; "$['a']" ; '$.*' ; 'a' ; '$[0][*]' ; '$.a[*].a[*]'`,
  schema: `'a INT' ; 'a STRING, b STRING' ; 'a DOUBLE, b STRUCT<c: STRING>' ; 'ARRAY<INT>' ; 'ARRAY<STRING>' ; 'MAP<STRING, STRING>'
    'MAP<STRING, INT>' ; 'ARRAY<STRUCT<a: INT>>' ; 'a ARRAY<INT>, b STRING' ; 'a DATE' ; 'a TIMESTAMP' ; 'a INT, A BOOLEAN, b BIGINT' ; 'ARRAY<ARRAY<INT>>'`,
  reading: `'yyyy-MM-dd' ; 'dd/MM/yyyy' ; 'yyyyMMdd' ; 'd MMM y' ; 'yyyy-M-d H:m:s' ; 'yyyy-MM-dd[ HH[:mm]]' ; 'yy-MM-dd' ; 'yyyy'
    'MM/dd/yy hh:mm a' ; 'yyyy-MM-dd HH:mm:ssXXX' ; "yyyy-MM-dd'T'HH:mm:ss.SSSSSSSSSX" ; 'yyyy-MM-dd HH:mm:ss VV'`,
  writing: `'yyyy-MM-dd' ; 'y M d H m s S' ; 'yy MMM MMMM E EEEE' ; 'h K k a D DDD' ; 'Q QQ QQQ QQQQ G GGGG F' ; 'X x xxx Z ZZZZ O z VV'
    "SSSSSS 'at' ''" ; 'LLL[ yyyyy]' ; 'YYYY' ; 'ddd'`,
  interval: "INTERVAL 2 HOURS ; INTERVAL '-1' DAY ; INTERVAL 1 YEAR 2 MONTHS ; INTERVAL '1 02:03' DAY TO MINUTE",
  zone: "'+02:00' ; '-03:30' ; 'Europe/Paris' ; 'Asia/Kathmandu'",
  unit: "'YEAR' ; 'quarter' ; 'mm' ; 'WEEK' ; 'day' ; 'HOUR' ; 'minute' ; 'SECOND' ; 'millisecond' ; 'eon'",
  type: `INT ; BIGINT ; DOUBLE ; STRING ; STRING ; BOOLEAN ; DATE ; TIMESTAMP ; DECIMAL(8,2) ; ARRAY<STRING> ; ARRAY<INT>
    MAP<STRING,DOUBLE> ; STRUCT<x:STRING,y:STRING>`,
  comparison: "= ; != ; < ; <= ; > ; >= ; <=>",
  arithmetic: "+ ; - ; * ; %",
});

/** The kinds that `«T»` and `«any»` range over, each with the kind of its arrays if there is one. */
export const VALUE_KINDS: ReadonlyMap<string, string | undefined> = new Map([
  ...Object.entries({ int: "ints", string: "strings", double: "doubles", ints: "grid", person: "people" }),
  ...list("bigint ; decimal ; boolean ; date ; timestamp ; strings ; doubles ; grid ; people ; scores ; attrs").map(
    (kind) => [kind, undefined] as const,
  ),
]);

/** For any kind `T`. */
export const GENERAL = list(`
  if(«boolean», «T», «T») ; coalesce(«T», «T») ; nvl(«T», «T») ; nullif(«T», «T») ; greatest(«T», «T») ; least(«T», «T», «T»)
  CASE WHEN «boolean» THEN «T» END ; CASE «int» WHEN «int» THEN «T» WHEN 2 THEN «T» ELSE «T» END ; named_struct('k', «T»).k`);

/** For a kind `T` whose arrays are of kind `A`. */
export const FROM_ARRAYS = list(`
  «A»[«small»] ; get(«A», «small») ; element_at(«A», «small») ; try_element_at(«A», «small») ; array_max(«A») ; array_min(«A»)
  aggregate(«A», «T», (a, x) -> «T a=T x=T»)`);

export const ARRAYS = list(`
  array(«T», «T») ; array(«T», NULL) ; array_append(«A», «T») ; array_prepend(«A», «T») ; array_compact(«A») ; array_distinct(«A»)
  array_except(«A», «A») ; array_intersect(«A», «A») ; array_union(«A», «A») ; array_insert(«A», «small», «T») ; array_remove(«A», «T»)
  array_repeat(«T», «small») ; concat(«A», «A») ; reverse(«A») ; slice(«A», «small», «small») ; sort_array(«A») ; sort_array(«A», false)
  array_sort(«A») ; filter(«A», x -> «boolean x=T») ; filter(«A», (x, k) -> «boolean x=T k=int») ; transform(«ints», (x, k) -> «T x=int k=int»)
  transform(«strings», w -> «T w=string») ; zip_with(«A», «ints», (x, y) -> «T x=T y=int») ; flatten(array(«A», «A»))`);

export const FORMS = byKind({
  int: `(«int» «arithmetic» «int») ; (- «int») ; abs(«int») ; round(«int», «scale») ; length(«string») ; size(«strings») ; cardinality(«scores»)
    array_size(«ints») ; instr(«string», «part») ; instr(«string», «part», «small») ; instr(«string», «part», «small», «small»)
    locate(«part», «string») ; locate(«part», «string», «small») ; regexp_count(«string», «regex») ; json_array_length(«doc») ; year(«date»)
    month(«timestamp») ; day(«moment») ; dayofweek(«date») ; quarter(«date») ; hour(«timestamp») ; minute(«timestamp») ; second(«timestamp»)
    datediff(«date», «timestamp») ; cast(«double» AS INT) ; try_cast(«numeral» AS INT) ; «bigint»::int ; «scores»[«part»] ; «person».age
    try_element_at(«scores», «string») ; reduce(«ints», 0, (a, x) -> a + x, a -> «int a=int»)`,
  bigint: `(«bigint» «arithmetic» «int») ; («bigint» «arithmetic» «bigint») ; («bigint» div «int») ; («int» div «int») ; («decimal» div «decimal»)
    abs(«bigint») ; round(«bigint», «scale») ; ceil(«double») ; floor(«double») ; floor(«int») ; array_position(«strings», «string»)
    array_position(«doubles», «double») ; («int» + «numeral») ; cast(«timestamp» AS BIGINT) ; try_cast(«double» AS BIGINT)
    timestampdiff(MONTH, «timestamp», «date») ; timestampdiff(HOUR, «timestamp», «timestamp»)`,
  double: `(«double» «arithmetic» «double») ; («int» / «int») ; («numeral» / «int») ; («bigint» / «double») ; try_divide(«int», «double») ; try_divide(«numeral», «small») ; pow(«double», «small»)
    sqrt(«double») ; abs(«double») ; (- «double») ; round(«double») ; round(«double», «scale») ; try_cast(«numeral» AS DOUBLE)
    («double» * «decimal») ; («double» + «numeral») ; cast(«timestamp» AS DOUBLE)`,
  decimal: `(«decimal» «arithmetic» «decimal») ; («small» «arithmetic» «decimal») ; («small» / «decimal») ; round(«decimal», «scale») ; ceil(«decimal»)
    floor(«decimal», «scale») ; ceil(«double», «scale») ; floor(«int», «scale») ; try_cast(«double» AS DECIMAL(8,2)) ; cast(«numeral» AS DECIMAL(4,1))`,
  string: `substring(«string», «small») ; substr(«string», «small», «small») ; substring(«string» FROM «int» FOR «int») ; left(«string», «small»)
    right(«string», «small») ; substring_index(«string», «part», «small») ; split_part(«string», «part», «small») ; trim(«string») ; ltrim(«string»)
    rtrim(«part», «string») ; btrim(«string», «part») ; trim(LEADING «part» FROM «string») ; upper(«string») ; lower(«string») ; initcap(«string»)
    reverse(«string») ; lpad(«string», «small») ; lpad(«string», 9, «part») ; rpad(«string», «small», «part») ; repeat(«string», «small»)
    replace(«string», «part») ; replace(«string», «part», «string») ; translate(«string», «string», «part») ; («string» || «any»)
    concat_ws(«part», «strings», «any») ; array_join(«strings», «part») ; array_join(«ints», ',', «part») ; regexp_extract(«string», «regex»)
    regexp_extract(«string», «regex», 0) ; regexp_replace(«string», «regex», '<$0>') ; regexp_replace(«string», «regex», «part», 3)
    cast(«any» AS STRING) ; cast(«any» AS STRING) ; to_json(struct(«any», «any»)) ; to_json(array(«any»), map('pretty', 'true'))
    get_json_object(«doc», «path») ; get_json_object(«doc», «path») ; date_format(«timestamp», «writing») ; «attrs».a ; element_at(«attrs», «part»)
    to_json(array(«timestamp»), map('timeZone', «zone»))`,
  doc: "to_json(«people») ; to_json(«scores») ; get_json_object(«doc», «path»)",
  moment: "cast(«timestamp» AS STRING) ; date_format(«timestamp», «reading»)",
  boolean: `(«T» «comparison» «T») ; («T» «comparison» «T») ; («int» «comparison» «numeral») ; («date» «comparison» «moment») ; («any» «comparison» «any»)
    («boolean» AND «boolean») ; («boolean» OR «boolean») ; (NOT «boolean») ; («any» IS NULL) ; isnotnull(«any») ; («boolean» IS NOT TRUE)
    («T» IN («T», «T»)) ; («int» NOT IN (1, 2, NULL)) ; («T» BETWEEN «T» AND «T») ; («T» IS DISTINCT FROM «T») ; («string» LIKE «like»)
    («string» NOT ILIKE «like») ; («string» RLIKE «regex») ; regexp_like(«string», «regex») ; contains(«string», «part») ; startswith(«string», «part»)
    endswith(«string», «part») ; array_contains(«ints», «int») ; array_contains(«people», «person») ; array_contains(«doubles», «double»)
    arrays_overlap(«strings», «strings») ; map_contains_key(«scores», «part») ; exists(«ints», x -> «boolean x=int»)
    forall(«strings», w -> «boolean w=string») ; try_cast(«numeral» AS BOOLEAN)`,
  date: `date_add(«date», «small») ; date_add(«timestamp», «small») ; («date» - «small») ; add_months(«date», «small») ; to_date(«moment»)
    to_date(«timestamp») ; to_date(«moment», «reading») ; try_to_date(«moment», «reading») ; try_cast(«moment» AS DATE)`,
  timestamp: `to_timestamp(«moment») ; to_timestamp(«moment», «reading») ; try_to_timestamp(«moment», «reading») ; try_cast(«moment» AS TIMESTAMP)
    date_trunc(«unit», «timestamp») ; date_trunc(«unit», «date») ; to_timestamp(«int») ; timestampadd(MONTH, «small», «timestamp»)
    («timestamp» + «interval») ; («timestamp» - «interval»)`,
  ints: "sequence(«small», «small») ; sequence(«small», «small», «small») ; flatten(«grid») ; map_values(«scores») ; array_sort(array_compact(«ints»), (a, b) -> b - a)",
  strings: `split(«string», «regex») ; split(«string», «regex», «small») ; regexp_extract_all(«string», «regex», 0) ; regexp_extract_all(«string», «regex»)
    map_keys(«attrs») ; json_object_keys(«doc») ; «people».name`,
  person: "named_struct('name', «string», 'age', «int») ; struct(«string» AS name, «int» AS age)",
  scores: `map(«part», «int», 'k', «int») ; map_from_arrays(«strings», «ints») ; map_from_entries(«people») ; map_concat(«scores», «scores»)
    map_filter(«scores», (k, v) -> «boolean k=string v=int») ; transform_keys(«scores», (k, v) -> «string k=string v=int»)
    transform_values(«attrs», (k, v) -> «int k=string v=string») ; map_zip_with(«scores», «attrs», (k, x, y) -> «int x=int y=string»)`,
  attrs:
    "str_to_map(«string») ; str_to_map(«string», «regex», '=') ; map(«string», «string») ; from_json(«doc», 'MAP<STRING, STRING>')",
  /** Whole items of a select, whose types nothing else needs. */
  item: `cast(«any» AS «type») ; try_cast(«any» AS «type») ; from_json(«doc», «schema») ; from_json(«doc», «schema») ; arrays_zip(«ints», «strings»)
    map_entries(«scores») ; struct(«any», «any») ; array(«any», «any») ; coalesce(«any», «any») ; map_entries(map(«any», «any»)) ; («any» «arithmetic» «any»)
    sequence(day, date_add(day, «small»)) ; explode(«strings») ; posexplode_outer(«scores») ; explode_outer(«grid»)
    posexplode(«ints») AS (p, v) ; inline(«people») ; inline_outer(«people») ; stack(2, «int», «any», «int») ; person.* ; struct(«any», person.*)
    count(«any») ; count(DISTINCT «any») ; count(DISTINCT «int», «string») ; count(«any», «any», «any») ; count_if(«boolean») ; sum(«int») ; sum(«bigint»)
    sum(DISTINCT «small») ; sum(«decimal») ; avg(«int») ; avg(«double») ; avg(«decimal») ; median(«int») ; median(«double») ; min(«any») ; max(«any»)
    max_by(«any», «any») ; min_by(«any», «small») ; first(«any») ; last(«any», true) ; first(«any») IGNORE NULLS ; collect_list(«any») ; bool_and(«boolean»)
    sort_array(collect_set(«any»)) ; bool_or(«boolean») ; max(«int») FILTER (WHERE «boolean»)`,
});
