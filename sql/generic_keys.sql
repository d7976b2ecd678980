\set ECHO none
-- SQL's equality decides what is one key.
BEGIN;
CREATE TABLE long_text (plain text, compressed text, external text);
ALTER TABLE long_text ALTER external SET STORAGE external;
INSERT INTO long_text SELECT 'abc', repeat('é漢', 5000), repeat('é漢', 5000);
CALL verify('the long values are toasted', $$
  SELECT pg_column_compression(compressed) IS NOT NULL AND pg_column_size(external) = 25000 AS ok
  FROM long_text $$);

CREATE TABLE pairs (a text, b text, keys text DEFAULT 'numbers');
INSERT INTO pairs VALUES
  ('-5::int2', '-5::int4'), ('-5::int4', '-5::int8'), ('-1::int4', '4294967295'),
  ('1::int8 << 32', '1::int8 << 33'), ('7::int8', '7 + (1::int8 << 32)'), ('5::positive', '5'),
  ('1.0', '1.00'), ('1e3', '1000.0'),
  ($$'NaN'::numeric$$, $$'NaN'::numeric$$), ($$'Infinity'::numeric$$, $$'NaN'::numeric$$),
  ('0::float8', $$'-0'::float8$$), ($$'NaN'::float8$$, $$-('NaN'::float8)$$),
  ($$'Infinity'::float8$$, $$'-Infinity'::float8$$), ($$'Infinity'::float8$$, $$'NaN'::float8$$),
  ($$interval '1 month'$$, $$interval '30 days'$$), ($$interval '1 day'$$, $$interval '24 hours'$$);
-- A type that counts numbers in buckets cannot tell the first two apart, and takes none of the others.
ALTER TABLE pairs ALTER keys SET DEFAULT 'any';
INSERT INTO pairs VALUES
  ('0.1', '0.10000000000000000000000001'),
  ('plain', $$'abc'::varchar(9)$$), ('plain', $$'abc '::text$$), ('plain', $$'ABC'::text$$),
  ('compressed', 'external'), ('external', $$repeat('é漢', 5000)$$), ('external', $$external || '.'$$),
  ($$'é'::text$$, $$U&'e\0301'::text$$), ($$'a'::char(3)$$, $$'a'::char(9)$$),
  ($$'\x00'::bytea$$, $$'\x0000'::bytea$$), ($$'sad'::mood$$, $$'calm'::mood$$),
  ($$timestamptz '2020-01-01 00:00+00'$$, $$timestamptz '2020-01-01 02:00+02'$$),
  ($$timestamp 'infinity'$$, $$timestamp '-infinity'$$), ($$date 'infinity'$$, $$date 'infinity'$$),
  ($$inet '10.0.0.1'$$, $$cidr '10.0.0.1/32'$$), ($$inet '10.0.0.1'$$, $$inet '10.0.0.1/8'$$),
  ($$inet '10.0.0.1'$$, $$inet '::ffff:10.0.0.1'$$),
  ('ARRAY[1.0, NULL]', 'ARRAY[1.00, NULL]'), ('ARRAY[1, 2]', $$'[0:1]={1,2}'::int[]$$),
  ('ARRAY[1, 2]', 'ARRAY[[1, 2]]'), ($$ARRAY['a', 'bc']$$, $$ARRAY['ab', 'c']$$),
  ('ARRAY[compressed]', 'ARRAY[external]'), ('(1::int2, compressed)', '(1::int8, external)'),
  ($$(1, 'x')::pair$$, $$(1, 'x'::text)$$), ($$(plain, ''::text)$$, $$(''::text, plain)$$);

CALL verify_types('two values give the same summary just if they are equal', $$
  SELECT result = 'true' AS ok, a, b, result FROM pairs, outcome(format($q$
    SELECT ({T}_agg(%1$s, {default_size}, {seed})::bytea = {T}_agg(%2$s, {default_size}, {seed})::bytea)
           = bool_and((%1$s) = (%2$s)) FROM long_text $q$, a, b)) result
  WHERE '{keys}' IN ('any', keys) $$);

CALL verify_types('a probe finds a key just if they are equal', $$
  SELECT result = 'true' AS ok, a, b, result FROM pairs, outcome(format($q$
    SELECT weight_of((SELECT {T}_agg(%1$s) FROM long_text), %2$s) = ((%1$s) = (%2$s))::int
    FROM long_text $q$, a, b)) result
  -- range_sum takes the fields of a row one by one.
  WHERE NOT (a LIKE '(%' AND $w${weight_of}$w$ LIKE 'range_sum%') $$, 'weight_of IS NOT NULL AND NOT by_value');
ROLLBACK;

CALL verify_types('an untyped literal takes the type of the keys', $$
  SELECT contents(summary_add({T}_agg(1), '42')) = contents(summary_add({T}_agg(1), 42))
         AND contents(summary_add({T}_agg({key 'sad'::mood else interval '1 h'}), {key 'calm' else '2 h'}))
           = contents(summary_add({T}_agg({key 'sad'::mood else interval '1 h'}), {key 'calm'::mood else interval '2 h'})) AS ok
  $$);
CALL verify_types('and is text in a new summary', $$
  SELECT contents(summary_add({T}_new(), 'abc')) = contents({T}_agg('abc'::text)) AS ok $$, $$keys = 'any'$$);

CALL verify_types('a key that does not convert is refused', $$ SELECT * FROM refusals('22', $q$
  SELECT summary_add({T}_agg(1), 'abc');
  SELECT summary_add({T}_agg(1), 1.5);
  SELECT summary_add({T}_agg(1), (1, 2));
  SELECT summary_add({T}_agg((1, 2)), (1, 2, 3)); $q$) $$);

CALL verify_types('a probe that does not convert is refused', $$ SELECT * FROM refusals('22', $q$
  SELECT weight_of({T}_agg(1), 'abc'::text);
  SELECT weight_of({T}_agg('1'::text), 1);
  SELECT weight_of({T}_agg(1), now()); $q$) $$, 'weight_of IS NOT NULL');
