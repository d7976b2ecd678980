\set ECHO none
-- Every key type comes back out of the two samples, and sorts as SQL sorts it.
\set samples 'name IN (''varopt_sample'', ''range_sample'')'
BEGIN;
CREATE DOMAIN short_text AS varchar(3);
CREATE DOMAIN price AS numeric(6, 2);
CREATE DOMAIN int_list AS int[];
CREATE DOMAIN pair_domain AS pair;
CREATE TYPE nest AS (p pair, moods mood[], n positive);

-- `canonical` says that the text of a key is the text of these values.
CREATE TABLE cases (type text, canonical bool, literals text[]);
INSERT INTO cases VALUES
  ('int2', true, '{-32768,-1,0,32767}'), ('int4', true, '{-2147483648,0,2147483647}'),
  ('int8', true, '{-9223372036854775808,-1,4294967296,9223372036854775807}'),
  ('float4', true, '{-Infinity,-3.4e38,0,1e-45,0.1,Infinity,NaN}'),
  ('float8', true, '{-Infinity,-1e308,0,5e-324,0.1,Infinity,NaN}'),
  ('numeric', true, '{-Infinity,-1e100,-10000,-1.5,-1,-0.00001,0,1e-100,0.1,9999,10000.0001,1e1000,Infinity,NaN}'),
  ('numeric(6,2)', false, '{-1.5,0,1,19.99}'), ('bool', true, '{t,f}'),
  ('text', true, ARRAY['', ' ', 'a', 'a ', 'ab', 'B', 'é', '漢', '😀', E'\x01', repeat('x', 5000)]),
  ('varchar(5)', true, '{"",a,abcde}'), ('char(4)', false, '{"",a,"a b",abcd}'), ('name', true, '{a,pg_class}'),
  ('bytea', true, ARRAY['\x', '\x00', '\x0000', '\x0001', '\x01', '\xff', '\xff00']),
  ('uuid', true, '{00000000-0000-0000-0000-000000000000,ffffffff-ffff-ffff-ffff-ffffffffffff}'),
  ('date', true, '{-infinity,4714-11-24 BC,1999-12-31,2000-01-01,5874897-12-31,infinity}'),
  ('time', true, '{00:00,12:00:00.000001,24:00}'),
  ('timestamp', true, '{-infinity,4714-11-24 BC,2000-01-01,294276-12-31 23:59:59.999999,infinity}'),
  ('timestamptz', true, '{-infinity,1969-12-31 23:59+00,2024-03-10 10:00+00,infinity}'),
  ('interval', false, '{-178000000 years,-1 day,0,1 us,25 hours,1 mon -1 day,1 year,178000000 years,2147483647 days,
                        2147483647 mons 2147483647 days 2562047788 hours}'),
  ('inet', true, '{0.0.0.0/0,10.0.0.0/8,10.0.0.1/8,10.0.0.0/9,10.0.0.0,255.255.255.255,::/0,::1,2001:db8::1/32}'),
  ('cidr', false, '{0.0.0.0/0,10.0.0.0/8,10.0.0.0/32,2001:db8::/32}'),
  ('macaddr', true, '{00:00:00:00:00:00,ff:00:2b:01:02:03}'), ('macaddr8', true, '{08:00:2b:01:02:03:04:05}'),
  ('mood', true, '{sad,calm,happy,angry}'), ('positive', true, '{1,7}'), ('short_text', true, '{a,abc}'),
  ('int[]', true, ARRAY['{}', '{1}', '{1,2}', '{1,NULL}', '{NULL}', '{{1,2},{3,4}}', '{1,2,3,4}', '[0:1]={1,2}', '{-1}']),
  ('text[]', true, ARRAY['{""}', '{a,b}', '{ab}', '{a,NULL}']), ('mood[]', true, ARRAY['{sad,angry}', '{calm}']),
  ('positive[]', true, ARRAY['{1,2}', '{3}']), ('int_list', true, ARRAY['{1,2}', '{}']),
  ('int_list[]', true, ARRAY['{"{1,2}","{3}"}', '{"{}"}']),
  ('pair', true, ARRAY['(1,a)', '(1,)', '(,a)', '(,)', '(1,"")']), ('pair_domain', true, ARRAY['(1,a)', '(2,)']),
  ('pair[]', true, ARRAY['{"(1,a)","(,)",NULL}', '{}']),
  ('nest', true, ARRAY['("(1,a)","{sad,calm}",3)', '(,,)', '("(,)",{},1)']),
  ('oid', true, '{0,4294967295}'), ('money', true, '{-1,2.50}'), ('timetz', true, '{12:00+01,11:00+00}'),
  ('varbit', true, '{"",0,00,101}'), ('bit(3)', true, '{000,101}'), ('"char"', true, '{a,z}'),
  ('int4range', true, ARRAY['empty', '[1,5)', '(,3)']), ('int4multirange', true, ARRAY['{}', '{[1,2),[5,9)}']);

CREATE FUNCTION each_case(template text, among text DEFAULT 'true')
RETURNS TABLE (ok bool, key_type text, result text) LANGUAGE plpgsql AS $$
BEGIN
  RETURN QUERY EXECUTE format($q$
    SELECT result = 'true', type, result FROM cases, outcome(format(
      'WITH r AS (SELECT l::%%1$s AS k, w::float8 FROM unnest(%%2$L::text[]) WITH ORDINALITY u(l, w)) ' || $1,
      type, literals)) result WHERE %s $q$, among) USING template;
END $$;

CALL verify_types('keys come back as their witness', $$ SELECT * FROM each_case($q$
  SELECT bool_and(k IS NOT DISTINCT FROM key AND w = adjusted_weight AND w IS NOT DISTINCT FROM weight)
  FROM r FULL JOIN summary_items((SELECT {T}_agg(k, w, 99)::text::{T} FROM r), (SELECT k FROM r LIMIT 1))
    ON w = weight $q$) $$, :'samples');

CALL verify_types('and as text without one', $$ SELECT * FROM each_case($q$
  SELECT bool_and(k IS NOT DISTINCT FROM key::%1$s)
  FROM r FULL JOIN summary_items((SELECT {T}_agg(k, w, 99) FROM r)) ON w = weight $q$) $$, :'samples');

CALL verify_types('which is their own text', $$ SELECT * FROM each_case($q$
  SELECT bool_and(format('%%s', k) IS NOT DISTINCT FROM key)
  FROM r FULL JOIN summary_items((SELECT {T}_agg(k, w, 99) FROM r)) ON w = weight $q$, 'canonical') $$, :'samples');

CALL verify_types('each is found as the field of a row', $$ SELECT * FROM each_case($q$
  SELECT bool_and(range_sum((SELECT {T}_agg((0, k), w, 99) FROM r), 0, k) = w) FROM r $q$,
  $q$ type <> 'cidr' $q$) $$, :'samples');

CALL verify_types('ranks follow SQL''s order', $$ SELECT * FROM each_case($q$
  SELECT bool_and(estimate_rank((SELECT {T}_agg(k) FROM r), k) = share)
  FROM (SELECT k, cume_dist() OVER (ORDER BY k) AS share FROM r) ranked $q$,
  $q$ type NOT IN ('pair', 'pair_domain', 'nest') $q$) $$, :'samples');

CALL verify_types('and so do quantiles', $$ SELECT * FROM each_case($q$
  SELECT bool_and(estimate_quantile((SELECT {T}_agg(k) FROM r), f / 16.0, (SELECT k FROM r LIMIT 1))
                  = (SELECT percentile_disc(f / 16.0) WITHIN GROUP (ORDER BY k) FROM r))
  FROM generate_series(0, 16) f $q$, $q$ type NOT IN ('pair', 'pair_domain', 'nest') $q$) $$, :'samples');

CREATE TABLE people (id int, gone text, name varchar(9), mood mood, tags text[]);
INSERT INTO people VALUES (1, 'x', 'Ann', 'sad', '{a}'), (2, 'y', NULL, NULL, '{}');
ALTER TABLE people DROP gone, ADD born date DEFAULT '2000-01-01';
CALL verify_types('whole rows of a table with dropped and added columns', $$
  SELECT ARRAY(SELECT key FROM summary_items((SELECT {T}_agg(p) FROM people p), NULL::people) ORDER BY 1)
       = ARRAY(SELECT p FROM people p ORDER BY 1) AS ok $$, :'samples');

CALL verify_types('a witness may be another type that holds the keys', $$
  SELECT outcome(format('SELECT key FROM summary_items((SELECT {T}_agg(%s)), NULL::%s)', key, witness)) ~ want AS ok, *
  FROM (VALUES ('7', 'int2', '^7$'), ('7', 'numeric', '^7$'), ('7', 'float8', '^7$'), ('7', 'text', '^7$'),
               ('70000', 'int2', '^ERROR 22003'), ('-7', 'positive', '^ERROR 23514'), ('7.5', 'int', '^ERROR 22'),
               ('7', 'date', '^ERROR 22'), ('(1, 2, 3)', 'pair', '^ERROR 22'), ('7', 'pair', '^ERROR 22'),
               ('ARRAY[7]', 'int', '^ERROR 22'), ('''abcd''::text', 'short_text', '^ERROR 22001'),
               ('''10.0.0.1/8''::inet', 'cidr', '^ERROR 22'), ('0.1::float8', 'float4', '^ERROR 22'),
               ('0.5::float8', 'float4', '^0.5$'), ('''10.0.0.0/8''::inet', 'cidr', '^10.0.0.0/8$'),
               ('1.005', 'price', '^ERROR 22'), ('1.5', 'price', '^1.50$'),
               ('ARRAY[0.1::float8]', 'float4[]', '^ERROR 22'), ('repeat(''x'', 64)', 'name', '^ERROR 22')
       ) v(key, witness, want) $$, :'samples');

CALL verify('varopt_sample carries types that have no equality of bytes', $$
  SELECT outcome(format('SELECT key FROM summary_items((SELECT varopt_sample_agg(%L::%s)), NULL::%2$s)', l, type)) = l AS ok_text,
         outcome(format('SELECT key FROM summary_items((SELECT varopt_sample_agg(%L::%s)))', l, type)) = l AS ok_witness,
         outcome(format('SELECT range_sample_agg(%L::%s)', l, type)) ~ '^ERROR 0A000' AS ok_refusal, type
  FROM (VALUES ('jsonb', '{"é": 1.0}'), ('json', '{ }'), ('point', '(1,2)'), ('numrange', '[1.0,2)'),
               ('tsvector', '''a'':1'), ('jsonb[]', '{1,2}')) v(type, l) $$);

CALL verify_types('types whose bytes mean nothing elsewhere are refused', $$ SELECT * FROM refusals('0A000', $q$
  SELECT {T}_agg('pg_class'::regclass);
  SELECT {T}_agg(ARRAY['int'::regtype]);
  SELECT {T}_agg((1, makeaclitem(0, 10, 'SELECT', false)));
  SELECT {T}_agg('1 2'::int2vector); $q$) $$, :'samples');

CREATE TABLE kept AS SELECT range_sample_agg(mood) AS s FROM people;
ALTER TYPE mood RENAME TO feeling;
CALL verify('keys outlive the name of their enum', $$
  SELECT range_sum(s, 'sad'::feeling) = 1 AS ok_typed,
         range_sum(s, 'sad') = 1 AS ok_untyped,
         (SELECT key FROM summary_items(s)) = 'sad' AS ok_items,
         estimate_quantile(s, 0.5, NULL::feeling) = 'sad' AS ok_quantile FROM kept $$);
ROLLBACK;
