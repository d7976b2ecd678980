\set ECHO none
-- While a sample is exact, each form of constraint equals a WHERE clause.
\set samples 'name IN (''varopt_sample'', ''range_sample'')'
SET TimeZone = 'America/New_York';
BEGIN;
CREATE TYPE mood_range AS RANGE (subtype = mood);
CREATE TYPE c_range AS RANGE (subtype = text, collation = "C");
CREATE TYPE float_range AS RANGE (subtype = float8);
CREATE TYPE inet_range AS RANGE (subtype = inet);
CREATE TYPE array_range AS RANGE (subtype = numeric[]);
CREATE DOMAIN network AS cidr;

-- Compares range_sum with `test`, a condition on the key `k` and the constraint `c`. The keys are
-- sampled alone, and as the second field of a row in which NULL is a key too. OFFSET hides the
-- constraint from the planner, which from PostgreSQL 17 on would make `NULL <@ '(,)'` true.
CREATE FUNCTION compare(sample text, key_type text, keys text[], test text, type text, constraints text[])
RETURNS TABLE (ok bool, keyed_by text, "constraint" text, result text) LANGUAGE sql AS $$
  SELECT result = 'same', key_type, c || '::' || type, result FROM unnest(constraints) c, outcome(format($q$
    WITH r AS (SELECT l::%2$s AS k, 2 ^ n AS w FROM unnest(%3$L::text[] || NULL::text) WITH ORDINALITY u(l, n))
    SELECT CASE WHEN alone = truth AND in_row = truth THEN 'same' ELSE concat_ws(' ', truth, alone, in_row) END
    FROM (SELECT coalesce(sum(w) FILTER (WHERE %4$s), 0) AS truth,
                 range_sum(%1$s_agg(k, w, 99), %5$s) AS alone,
                 range_sum(%1$s_agg((1, k), w, 99), summary_all(), %5$s) AS in_row
          FROM r, (SELECT %5$s AS c OFFSET 0) given) sums $q$, sample, key_type, keys, test,
    CASE WHEN type ~ '^prefix ' THEN format('summary_prefix(%L::%s)', c, substr(type, 8))
         ELSE format('%L::%s', c, type) END)) result
$$;

CREATE TABLE numbers AS SELECT * FROM (VALUES
  ('int8', '{-9223372036854775808,-2,-1,0,1,2,3,9223372036854775807}'::text[]),
  ('numeric', '{-Infinity,-2,-1.5,0,0.1,1,1.5,2,1e30,Infinity,NaN}'),
  ('float8', '{-Infinity,-2,-1.5,0,0.1,1,1.5,2,1e30,Infinity,NaN}'),
  ('float4', '{-Infinity,-2,-1.5,0,0.1,1,1.5,2,Infinity,NaN}')) v(key_type, keys);

CALL verify_types('a number of any type', $$
  SELECT c.* FROM numbers, (VALUES
    ('int2', '{-2,0,7}'::text[]), ('int8', '{1,9223372036854775807}'), ('float4', '{0.1,1.5,2}'),
    ('float8', '{-0,0.1,1.5,2,1e30,-Infinity,NaN}'), ('numeric', '{0.1,1.00,1.5,-1.5,1e30,Infinity,NaN}')) p(type, probes),
    compare('{T}', key_type, keys, 'k = c', type, probes) c $$, :'samples');

CALL verify_types('arrays of values', $$
  SELECT c.* FROM numbers, unnest('{int[],numeric[],float8[]}'::text[]) type,
    compare('{T}', key_type, keys, 'k = ANY (c)', type,
            ARRAY['{}', '{1,1,2}', '{NULL}', '{2,NULL,-2}', '{{0,1},{2,9}}']) c $$, :'samples');

CALL verify_types('ranges and multiranges on any number', $$
  SELECT c.* FROM numbers, (VALUES
    ('numrange', 'k::numeric <@ c', ARRAY['empty', '(,)', '[1,2]', '(1,2)', '[-1.5,1.5)', '(-1.5,1.5]', '(0.2,0.8)', '(,0]',
       '[0,)', '[-Infinity,Infinity]', '(-Infinity,Infinity)', '[NaN,NaN]', '(,NaN)', '[1e19,1e40]', '[-1e40,-1e19]',
       '[2,9223372036854775807)']),
    ('int4range', '(k >= lower(c)) IS NOT FALSE AND (k < upper(c)) IS NOT FALSE AND k IS NOT NULL',
       ARRAY['[1,2)', '[-2,3)', '(,1)', '[1,)']),
    ('float_range', 'k::float8 <@ c', ARRAY['[-1.5,1.5]', '(0.1,2)', '[-0,0]', '(1,NaN]', '(,Infinity)']),
    ('nummultirange', 'k::numeric <@ c', ARRAY['{}', '{(,-2],[0,1),(1.5,)}', '{[0.2,0.3],[0.4,1]}'])) p(type, test, probes),
    compare('{T}', key_type, keys, test, type, probes) c $$, :'samples');

CALL verify_types('dates and times of another type', $$
  SELECT c.* FROM unnest('{date,timestamp,timestamptz}'::text[]) key_type, (VALUES
    ('date', 'k = c', '{2024-03-10,infinity}'::text[]),
    ('timestamp', 'k = c', '{2024-03-10,2024-03-10 12:00,2024-03-10 02:30,-infinity}'),
    ('timestamptz', 'k = c', '{2024-03-10,2024-03-10 00:00+00,2024-03-10 03:30,2024-11-03 01:30-04,2024-11-03 01:30-05}'),
    ('daterange', 'k >= lower(c) AND k < upper(c)', ARRAY['[2024-03-10,2024-03-11)', '[2024-03-10,infinity)']),
    ('tsrange', 'k::timestamp <@ c', ARRAY['[2024-03-09 12:00,2024-03-10 12:00)', '(2024-03-10,infinity]']),
    ('tstzrange', 'k::timestamptz <@ c', ARRAY['[2024-03-10 00:00+00,2024-03-11]', '(,2024-03-10)'])) p(type, test, probes),
    compare('{T}', key_type,
            '{-infinity,2024-03-09,2024-03-10,2024-03-10 12:00,2024-03-11,2024-11-03 01:30,infinity}',
            test, type, probes) c
  WHERE (key_type, type) <> ('timestamp', 'timestamptz') $$, :'samples');

CALL verify_types('networks, with both families and mixed mask lengths', $$
  SELECT c.* FROM (VALUES
    ('cidr', 'k <<= c', '{0.0.0.0/0,10.0.0.0/7,10.0.0.0/8,10.0.0.0/9,10.128.0.0/9,10.0.0.1/32,255.255.255.255/32,
                          ::/0,2001:db8::/32,2001:db8::/33,::1/128,::ffff:0:0/96}'::text[]),
    ('network', 'k <<= c', '{10.0.0.0/8}'),
    ('cidr[]', 'k <<= ANY (c)', ARRAY['{}', '{10.0.0.0/8,10.0.0.0/16}', '{10.0.0.0/9,::/0,NULL,11.0.0.0/8}']),
    ('inet', 'k = c', '{10.0.0.0/8,10.0.0.1/8,10.0.0.1,::1}'),
    ('inet[]', 'k = ANY (c)', ARRAY['{10.0.0.0/8,::1}']),
    ('inet_range', 'k <@ c', ARRAY['[10.0.0.0,10.255.255.255]', '(10.0.0.0/8,::1)', '[10.0.0.1/8,10.0.0.0/9]'])
    ) p(type, test, probes),
    compare('{T}', 'inet', '{0.0.0.0/0,0.0.0.0,9.255.255.255,10.0.0.0/7,10.0.0.0/8,10.0.0.1/8,10.200.0.1/8,10.0.0.0/9,
      10.0.0.0,10.0.0.1,10.128.0.0/16,10.255.255.255,11.0.0.0,255.255.255.255,::/0,::1,::ffff:10.0.0.1,
      2001:db8::/31,2001:db8::/32,2001:db8::1,2001:db8:8000::1/64}', test, type, probes) c $$, :'samples');

CALL verify_types('an untyped literal is a network if it can be', $$
  SELECT range_sum(s, '10.0.0.0/8') = 2 AND range_sum(s, '10.0.0.1') = 1 AS ok
  FROM (SELECT {T}_agg(k) AS s FROM unnest('{10.0.0.1,10.9.0.0/16,11.0.0.1}'::inet[]) k) a $$, :'samples');

CALL verify_types('text: values, prefixes and ranges', $$
  SELECT c.* FROM (VALUES
    ('text', 'k = c', '{"",a,"a ",é}'::text[]), ('varchar', 'k = c', '{a,"a "}'), ('name', 'k = c', '{a}'),
    ('text[]', 'k = ANY (c)', ARRAY['{a,ab,zz}']),
    ('c_range', 'k::text COLLATE "C" <@ c', ARRAY['[a,b)', '(a,ab]', '["",B]', '[b,)']),
    ('c_multirange', 'k::text COLLATE "C" <@ c', ARRAY['{[A,C),[é,)}'])) p(type, test, probes),
    unnest('{text,char(4)}'::text[]) key_type,
    compare('{T}', key_type, '{"",a,"a ",ab,abc,b,B,é,éa,è,😀}', test, type, probes) c
  UNION ALL
  SELECT c.* FROM unnest('{"",a,ab,abcd,é,%,😀}'::text[]) p,
    compare('{T}', 'text', '{"",a,"a ",ab,abc,b,B,é,éa,è,😀}', format('starts_with(k, %L)', p),
            'prefix text', ARRAY[p]) c $$, :'samples');

CALL verify_types('arrays: values, prefixes and ranges', $$
  WITH given(keys) AS (VALUES (ARRAY['{}', '{1}', '{1,2}', '{1,2,3}', '{1,NULL}', '{1,20}', '{12}', '{2,1}']))
  SELECT c.* FROM given, unnest('{int[],numeric[]}'::text[]) type,
    compare('{T}', 'int[]', keys, 'k::numeric[] = c::numeric[]', type, ARRAY['{}', '{1}', '{1,2}', '{1,NULL}']) c
  UNION ALL
  SELECT c.* FROM given, unnest('{int[],int8[],numeric[]}'::text[]) type,
    unnest(ARRAY['{}', '{1}', '{1,2}', '{1,NULL}', '{1,2,3,4}']) p,
    compare('{T}', 'int[]', keys, format('k[:cardinality(%1$L::int[])] = %1$L', p), 'prefix ' || type, ARRAY[p]) c
  UNION ALL
  SELECT c.* FROM given,
    compare('{T}', 'int[]', keys, 'k::numeric[] <@ c', 'array_range', ARRAY['["{1}","{1,20}")', '("{1,2}",)']) c
  $$, :'samples');

CALL verify_types('enums: values, labels, and ranges in their declared order', $$
  SELECT c.* FROM (VALUES
    ('mood', 'k = c', '{sad,angry}'::text[]), ('text', 'k::text = c', '{calm}'),
    ('mood[]', 'k = ANY (c)', ARRAY['{sad,angry}']), ('mood_range', 'k <@ c', ARRAY['[sad,happy)', '(calm,)', 'empty']),
    ('mood_multirange', 'k <@ c', ARRAY['{[sad,sad],[happy,angry]}'])) p(type, test, probes),
    compare('{T}', 'mood', '{sad,calm,happy,angry}', test, type, probes) c $$, :'samples');

CALL verify_types('boxes, free dimensions and NULL fields', $$
  WITH r AS (SELECT nullif(part, 3) AS a, nullif(key, 0) AS b, i, weight FROM few)
  SELECT answer IS NOT DISTINCT FROM truth AS ok, answer, truth
  FROM (SELECT {T}_agg((a, b, i), weight, 99) AS s FROM r) a, LATERAL (VALUES
    (range_sum(s), 180),
    (range_sum(s, summary_all(), summary_all(), summary_all()), 180),
    (range_sum(s, '(,)'::int4range), (SELECT sum(weight) FROM r WHERE a IS NOT NULL)),
    (range_sum(s, summary_all(), '(,)'::int4range), (SELECT sum(weight) FROM r WHERE b IS NOT NULL)),
    (range_sum(s, ARRAY[0, 2], int4range(-3, 9), numrange(5.5, 50)),
     (SELECT sum(weight) FROM r WHERE a IN (0, 2) AND b >= -3 AND b < 9 AND i > 5.5 AND i < 50)),
    (range_sum(s, VARIADIC ARRAY[1, -6]), (SELECT sum(weight) FROM r WHERE a = 1 AND b = -6)),
    (range_sum(s, 1, NULL::int), NULL),
    (range_sum(s, VARIADIC ARRAY[1, NULL]), NULL),
    (range_sum(s, VARIADIC NULL::int[]), NULL),
    (range_sum({T}_new(), 1, 'x'), 0)) v(answer, truth) $$, :'samples');

CALL verify_types('constraints that do not fit the key', $$ SELECT * FROM refusals('22', $q$
  SELECT range_sum({T}_agg(1), 1, 2);
  SELECT range_sum({T}_agg(1), 'abc');
  SELECT range_sum({T}_agg(1::float8), 1e400);
  SELECT range_sum({T}_agg(now()), date '300000-01-01');
  SELECT range_sum({T}_agg(1), '10.0.0.0/8'::cidr);
  SELECT range_sum({T}_agg(1), '(,)'::daterange);
  SELECT range_sum({T}_agg(1), '{}'::text[]);
  SELECT range_sum({T}_agg(1), summary_prefix('1'));
  SELECT range_sum({T}_agg('a'::text), summary_prefix(ARRAY['a']));
  SELECT range_sum({T}_agg('sad'::mood), 'glum');
  SELECT range_sum({T}_agg(ARRAY[1]), 1);
  SELECT summary_prefix(ARRAY[[1], [2]]);
  SELECT 'AAAA'::summary_constraint; $q$) $$, :'samples');
ROLLBACK;
