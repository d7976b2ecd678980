\set ECHO none
-- summary_histogram against exact SQL.
\set samples 'name IN (''varopt_sample'', ''range_sample'')'
SET jit = off;
BEGIN;
-- Key 0 has a third of the rows.
CREATE TABLE lumpy AS
SELECT i, CASE WHEN i % 3 = 0 THEN 0 ELSE i * 37 % 101 - 40 END AS n, (1 + i % 4)::float8 AS w
FROM generate_series(1, 240) i;
CREATE TABLE key_types (type text, expression text, width text);
INSERT INTO key_types VALUES
  ('int2', 'n', 'whole'), ('int8', 'n::int8 << 57', 'whole'), ('float8', 'n / 7.0', 'fractional'),
  ('float8', 'n * 2.9e306', 'fractional'), ('real', 'n / 7.0', 'fractional'),
  ('numeric', 'n / 7.0', 'fractional'), ('numeric', '1e30 + n', 'fractional'),
  ('numeric', 'n * 1e400', 'fractional'), ('numeric', 'n * 1e-400', 'fractional'),
  ('date', $$date '2000-01-01' + n$$, 'whole'), ('time', $$time '12:00' + n * interval '1 min'$$, 'whole'),
  ('timestamp', $$timestamp '2000-01-01' + n * interval '1 h'$$, 'whole'),
  ('timestamptz', 'to_timestamp(n)', 'whole'), ('text', $$'é' || n$$, NULL),
  ('mood', '(enum_range(NULL::mood))[1 + abs(n) % 4]', NULL), ('inet', $$inet '10.0.1.0' + n$$, NULL),
  ('interval', $$n * interval '1 day'$$, NULL);

-- Evaluates a condition over the rows `r (key, w)` and their histogram `h (low, high, weight, bar, at)`.
CREATE FUNCTION histograms(sample text, kind text, condition text)
RETURNS TABLE (ok bool, expression text, buckets int, result text) LANGUAGE sql AS $$
  SELECT result = 'true', expression, buckets, result
  FROM key_types, unnest('{1,7,200}'::int[]) buckets, outcome(format($q$
    WITH r AS MATERIALIZED (SELECT (%1$s)::%2$s AS key, w, %3$s AS buckets, %4$L AS width FROM lumpy),
         h(low, high, weight, bar, at) AS MATERIALIZED (
           SELECT * FROM summary_histogram((SELECT %5$s_agg(key, w, 256) FROM r), %3$s, %6$L, NULL::%2$s)
                         WITH ORDINALITY)
    SELECT (%7$s) AND count(*) <= %3$s AND sum(weight) = (SELECT sum(w) FROM r)
           AND min(at) FILTER (WHERE low = (SELECT key FROM r ORDER BY key LIMIT 1)) = 1
           AND bool_or(high = (SELECT key FROM r ORDER BY key DESC LIMIT 1))
    FROM h $q$, expression, type, buckets, width, sample, kind, condition)) result
  WHERE kind <> 'equi-width' OR width IS NOT NULL
$$;

CALL verify_types('equi-depth: buckets are in order, use all that they may, and weigh what lies in them', $$
  SELECT * FROM histograms('{T}', 'equi-depth', $c$
    bool_and(weight = (SELECT sum(w) FROM r WHERE key BETWEEN low AND high)
             AND NOT EXISTS (SELECT FROM h next WHERE next.at = h.at + 1 AND next.low <= h.high))
    AND count(*) = (SELECT least(min(buckets), count(DISTINCT key)) FROM r) $c$) $$, :'samples');

CALL verify_types('it equals ntile where that parts no ties', $$
  SELECT ARRAY(SELECT (low, high, weight)::text FROM summary_histogram(s, buckets))
       = ARRAY(SELECT (min(i), max(i), count(*))::text
               FROM (SELECT i, ntile(buckets) OVER (ORDER BY i) AS tile FROM few) t GROUP BY tile ORDER BY tile) AS ok,
         buckets
  FROM (SELECT {T}_agg(i) AS s FROM few) a, unnest('{1,2,5,12,60,1000000}'::int[]) buckets $$, :'samples');

CALL verify_types('compressed: a key that fills a bucket has its own, and the others leave it out', $$
  SELECT * FROM histograms('{T}', 'compressed', $c$
    bool_and(weight = (SELECT sum(w) FROM r WHERE key BETWEEN h.low AND h.high AND NOT EXISTS (
                         SELECT FROM h own WHERE own.at <> h.at AND own.low = key AND own.high = key))
             AND NOT EXISTS (SELECT FROM h next WHERE next.at = h.at + 1 AND next.low <= h.low))
    AND NOT EXISTS (SELECT FROM r GROUP BY key, buckets
                    HAVING sum(w) * buckets > (SELECT sum(w) FROM r)
                       AND NOT EXISTS (SELECT FROM h WHERE low = key AND high = key)) $c$) $$, :'samples');

-- Every key type here has room for 101 buckets between its ends.
CALL verify_types('equi-width: whole buckets include their high end, and of the others only the last', $$
  SELECT * FROM histograms('{T}', 'equi-width', $c$
    bool_and(weight = (SELECT coalesce(sum(w), 0) FROM r WHERE key >= low AND (
                         key < high OR key = high AND (width = 'whole' OR at = (SELECT max(at) FROM h)))))
    AND count(*) >= (SELECT least(min(buckets), 101) FROM r) $c$) $$, :'samples');

CALL verify_types('it equals width_bucket', $$
  SELECT result = 'true' AS ok, type, buckets, result
  FROM unnest('{float8,real,numeric}'::text[]) type, unnest('{1,4,5,16}'::int[]) buckets, outcome(format($q$
    SELECT ARRAY(SELECT (low::float8, weight)::text
                 FROM summary_histogram((SELECT {T}_agg(n::%1$s, w, 256) FROM lumpy), %2$s, 'equi-width', NULL::%1$s))
         = ARRAY(SELECT (-40 + (b - 1) * 100::float8 / %2$s, sum(w))::text
                 FROM lumpy, least(width_bucket(n::numeric, -40, 60, %2$s), %2$s) b GROUP BY b ORDER BY b) $q$,
    type, buckets)) result $$, :'samples');

CREATE FUNCTION buckets_of(keys anyarray, buckets int, kind text) RETURNS text LANGUAGE sql AS $$
  SELECT string_agg(format('%s..%s=%s', low, high, weight), ' ')
  FROM summary_histogram((SELECT range_sample_agg(key) FROM unnest(keys) key), buckets, kind)
$$;
SET LOCAL DateStyle = ISO;
CALL verify('edges are short, empty buckets are shown, and extremes do not overflow', $$
  SELECT got = wanted AS ok, got FROM (VALUES
    (buckets_of('{0,0.5}'::float8[], 5, 'equi-width'), '0..0.1=1 0.1..0.2=0 0.2..0.3=0 0.3..0.4=0 0.4..0.5=1'),
    (buckets_of('{-0.1,0.2}'::float8[], 3, 'equi-width'), '-0.1..0=1 0..0.1=0 0.1..0.2=1'),
    (buckets_of('{0,0.3}'::real[], 3, 'equi-width'), '0..0.1=1 0.1..0.2=0 0.2..0.3=1'),
    (buckets_of('{0,0.1,0.3}'::real[], 3, 'equi-width'), '0..0.1=1 0.1..0.2=1 0.2..0.3=1'),
    (buckets_of('{0,0.1,0.3}'::numeric[], 3, 'equi-width'), '0..0.1=1 0.1..0.2=1 0.2..0.3=1'),
    (buckets_of('{0.1,0.2,0.3,0.7}'::real[], 6, 'equi-width'),
     '0.1..0.2=1 0.2..0.3=1 0.3..0.4=1 0.4..0.5=0 0.5..0.6=0 0.6..0.7=1'),
    (buckets_of('{100000000.1,100000000.2,100000000.4}'::float8[], 3, 'equi-width'),
     '100000000.1..100000000.2=1 100000000.2..100000000.3=1 100000000.3..100000000.4=1'),
    (buckets_of('{1,3}'::int[], 9, 'Equi-Width'), '1..1=1 2..2=0 3..3=1'),
    (buckets_of('{2026-01-01,2026-01-14}'::date[], 2, 'equi-width'),
     '2026-01-01..2026-01-07=1 2026-01-08..2026-01-14=1'),
    (buckets_of('{-9223372036854775808,9223372036854775807}'::int8[], 2, 'equi-width'),
     '-9223372036854775808..-1=1 0..9223372036854775807=1'),
    (buckets_of('{1,1.0000000000000002}'::float8[], 9, 'equi-width'), '1..1.0000000000000002=2'),
    (buckets_of('{angry,sad,happy,calm}'::mood[], 2, 'equi-depth'), 'sad..calm=2 happy..angry=2'),
    (buckets_of('{1,2,2,2,2,3}'::int[], 2, 'compressed'), '1..3=2 2..2=4')) v(got, wanted) $$);

CALL verify('NaN and the infinities sort as in SQL, and take no width', $$
  SELECT got = wanted AS ok, got FROM (VALUES
    (buckets_of('{NaN,1,Infinity,-Infinity}'::float8[], 2, 'equi-depth'), '-Infinity..1=2 Infinity..NaN=2'),
    (buckets_of('{NaN,NaN,1,3,Infinity,-Infinity}'::float8[], 2, 'equi-width'),
     '-Infinity..-Infinity=1 1..2=1 2..3=1 Infinity..Infinity=1 NaN..NaN=2'),
    (buckets_of('{NaN,1,3,Infinity,-Infinity}'::numeric[], 2, 'equi-width'),
     '-Infinity..-Infinity=1 1..2=1 2..3=1 Infinity..Infinity=1 NaN..NaN=1'),
    (buckets_of('{NaN,Infinity}'::real[], 5, 'equi-width'), 'Infinity..Infinity=1 NaN..NaN=1'),
    (buckets_of('{infinity,2026-01-01,-infinity}'::date[], 5, 'equi-width'),
     '-infinity..-infinity=1 2026-01-01..2026-01-01=1 infinity..infinity=1'),
    (buckets_of('{infinity,2026-01-01}'::timestamp[], 5, 'equi-width'),
     '2026-01-01 00:00:00..2026-01-01 00:00:00=1 infinity..infinity=1')) v(got, wanted) $$);

CREATE TABLE kinds AS SELECT unnest('{equi-depth,compressed,equi-width}'::text[]) AS kind;
CALL verify_types('constant data has one bucket', $$
  SELECT ARRAY(SELECT (low, high, round(weight))::text FROM summary_histogram(s, 5, kind)) = '{"(7,7,6000)"}' AS ok, kind
  FROM (SELECT unnest(ARRAY[{T}_agg(7, 8), {T}_agg(7.0, 8), {T}_agg(7::float8, 8)]) AS s FROM many) a, kinds
  $$, :'samples');

CALL verify_types('an empty sample or a NULL argument has none', $$
  SELECT NOT EXISTS (SELECT FROM summary_histogram(s, 5, kind)) AS ok, kind
  FROM (VALUES ({T}_new()), (summary_add({T}_new(), 1.5, 0)), (NULL)) v(s), kinds
  UNION ALL SELECT NOT EXISTS (SELECT FROM summary_histogram(s, NULL))
                   AND NOT EXISTS (SELECT FROM summary_histogram(s, 5, NULL)), NULL
  FROM summary_add({T}_new(), 1) s $$, :'samples');

-- An interval of an ordered sample is within two thresholds of the truth.
CALL verify('past the size, each bucket is within 2τ of its rows', $$
  SELECT abs(weight - (SELECT sum(m.weight) FROM many m WHERE key BETWEEN low AND high)) < 2 * 18000 / 200 AS ok,
         kind, low
  FROM (SELECT range_sample_agg(key, weight, 200, 'seed=1, mode=memory') AS s FROM many) a, kinds,
       summary_histogram(s, 10, kind, 0) $$);

CALL verify_types('bad arguments', $$ SELECT * FROM refusals('22', $q$
  SELECT summary_histogram({T}_agg(1), 0);
  SELECT summary_histogram({T}_new(), -1);
  SELECT summary_histogram({T}_agg(1), 1000001);
  SELECT summary_histogram({T}_agg(1), 5, 'round');
  SELECT summary_histogram({T}_agg(1), 5, '');
  SELECT summary_histogram({T}_agg((1, 2)), 5);
  SELECT summary_histogram({T}_agg('a'::text), 5, 'equi-width');
  SELECT summary_histogram({T}_agg('sad'::mood), 5, 'equi-width');
  SELECT summary_histogram({T}_agg(1), 5, 'equi-depth', NULL::date); $q$) $$, :'samples');

-- Unaligned, so that no line ends in blanks. The lightest bucket still shows, and the empty one does not.
\pset format unaligned
CREATE VIEW drawing AS
SELECT h.* FROM (SELECT range_sample_agg(key, weight, 8) AS s
                 FROM (VALUES (0, 250), (15, 1000), (25, 500), (49, 1)) v(key, weight)) a,
     summary_histogram(s, 5, 'equi-width') h;
TABLE drawing;
SET LOCAL client_encoding = LATIN1;
TABLE drawing;
ROLLBACK;
