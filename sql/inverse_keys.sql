\set ECHO none
SET client_min_messages = error;  -- some sizes here come from columns, which gives a warning
-- The keys that inverse_sample and distinct_sample give back.
\set samples 'name IN (''inverse_sample'', ''distinct_sample'')'
SET jit = off;
BEGIN;
CREATE TYPE two_integers AS (a int, b int);
CREATE TABLE keyings (type text, expression text);
INSERT INTO keyings VALUES
  ('int2', 'key'), ('int4', 'key'), ('int8', 'key::int8 << 58'), ('float4', 'key / 3.0'), ('float8', 'key / 3.0'),
  ('float8', $$(ARRAY['NaN', 'Infinity', '-0', '0'])[1 + part]$$), ('numeric', 'key * 1.25'), ('bool', 'key > 0'),
  ('text', $$repeat('é', abs(key) % 12)$$), ('char(5)', 'key'), ('bytea', 'int4send(key)'), ('uuid', 'md5(key::text)'),
  ('date', $$date '2000-01-01' + key$$), ('time', $$time '12:00' + key * interval '1 second'$$),
  ('timestamp', $$date '2000-01-01' + key$$), ('timestamptz', $$date '2000-01-01' + key$$),
  ('interval', $$key * interval '1 day 1 second'$$), ('inet', $$set_masklen(inet '10.1.2.3' + key, i % 33)$$),
  ('inet', $$set_masklen(inet '2001:db8::ff' + key, 68 + i)$$), ('cidr', $$set_masklen(inet '10.1.2.3', i % 33)$$),
  ('macaddr', 'left(md5(key::text), 12)'), ('macaddr8', 'left(md5(key::text), 16)'),
  ('mood', '(enum_range(NULL::mood))[1 + part]'), ('positive', 'i'), ('int[]', 'ARRAY[key, nullif(part, 0)]'),
  ('two_integers', '(key, nullif(part, 0))'), ('pair', $$(key, 'abc')$$), ('oid', 'i');
CALL verify_types('every type of key comes back with its total', $$
  SELECT result = 'true' AS ok, type, expression, result FROM keyings, outcome(format($q$
    WITH r AS (SELECT (%2$s)::%1$s AS key, weight FROM few)
    SELECT ARRAY(SELECT (key, weight, adjusted_weight)
                 FROM summary_items((SELECT {T}_agg(key, weight, 1024) FROM r), NULL::%1$s) ORDER BY key)
         = ARRAY(SELECT (key, sum(weight), sum(weight)) FROM r GROUP BY key ORDER BY key) $q$,
    type, expression)) result $$, :'samples');

CREATE TABLE lengths AS SELECT n, repeat('x', n) AS word FROM generate_series(1, 40) n;
CALL verify_types('only an inverse_sample forgets text of more than 22 bytes, and it keeps the total', $$
  SELECT key IS NOT DISTINCT FROM CASE WHEN n <= 22 OR '{T}' = 'distinct_sample' THEN word END
         AND weight = n AS ok, n, key
  FROM summary_items((SELECT {T}_agg(word, n, 1024) FROM lengths)) FULL JOIN lengths ON n = weight $$, :'samples');

CALL verify('a distinct_sample learns a forgotten key when it meets it again', $$
  SELECT (inverse_sample_agg(word, n, 64)::distinct_sample || distinct_sample_agg(word, n, 64))::bytea
       = distinct_sample_agg(word, 2 * n, 64)::bytea AS ok FROM lengths $$);

CALL verify('after deletions an inverse_sample has enough keys, and only live ones', $$
  SELECT count(*) >= 50 AND bool_and(key % 100 >= deleted AND weight = 1) AS ok, deleted, count(*)
  FROM (SELECT deleted, inverse_sample_agg(i, 50) - inverse_sample_agg(i, 50) FILTER (WHERE i % 100 < deleted) AS s
        FROM many, unnest(ARRAY[1, 10, 50, 80, 99]) deleted GROUP BY deleted) a
       LEFT JOIN LATERAL summary_items(s, 0) ON true GROUP BY deleted $$);

CALL verify('keys that fit all come back in 99% of seeds, and summary_info says when', $$
  SELECT count(*) FILTER (WHERE NOT exact) <= most_misses(count(*), 0.01) AND bool_and(exact = (found = size)) AS ok,
         size
  FROM (SELECT size, inverse_sample_agg(key, size, 'seed=' || seed) AS s
        FROM unnest(ARRAY[1, 7, 22, 62, 176]) size, generate_series(1, 400) seed, generate_series(1, size) key
        GROUP BY size, seed) a,
       LATERAL (SELECT (summary_info(s)->'exact')::bool AS exact, count(*) AS found FROM summary_items(s, 0)) i
  GROUP BY size $$);

-- The recipe of docs/inverse.md.
CREATE TABLE original AS SELECT i AS id, md5(i::text) AS note FROM generate_series(1, 30000) i;
CREATE TABLE replica AS TABLE original;
DELETE FROM replica WHERE id IN (17, 20000);
UPDATE replica SET note = NULL WHERE id = 4242;
INSERT INTO replica VALUES (30001, 'new'), (5, md5('5'));
CREATE TABLE difference AS
SELECT (SELECT inverse_sample_agg((id, hashtextextended(t::text, 0)), 100) FROM original t)
     - (SELECT inverse_sample_agg((id, hashtextextended(t::text, 0)), 100) FROM replica t) AS s;
CREATE TYPE row_digest AS (id bigint, digest bigint);
CALL verify('a difference finds the rows in which two tables differ', $$
  SELECT summary_info(s)->'exact' = 'true'
         AND ARRAY(SELECT (key).id || ':' || weight FROM summary_items(s, NULL::row_digest) ORDER BY (key).id, weight)
           = '{5:-1,17:1,4242:-1,4242:1,20000:1,30001:-1}' AS ok
  FROM difference $$);
ROLLBACK;
