\set ECHO none
-- quantile_sketch against percentile_disc and plain sums.
SET jit = off;
BEGIN;
CREATE TABLE latencies AS
SELECT i, (1e6 / (i * 7919 % 2003 + 1))::int AS micros FROM generate_series(1, 2003) i;

\set ECHO queries
SELECT estimate_quantiles(s, '{0.5, 0.99}'), estimate_quantile_bounds(s, 0.95, 0.99), exact
FROM (SELECT quantile_sketch_agg(micros) AS s, percentile_disc('{0.5, 0.99}'::float8[]) WITHIN GROUP (ORDER BY micros) AS exact
      FROM latencies) a;
SELECT low, high, weight FROM summary_histogram((SELECT quantile_sketch_agg(micros) FROM latencies), 4);
\set ECHO none

-- A table of each type of key, with both signs, and from its least magnitude to its greatest.
CREATE TABLE key_types (type, keys) AS VALUES
  ('int2', 'SELECT generate_series(-32768, 32767, 257)'),
  ('int4', 'SELECT (-2) ^ e - d FROM generate_series(0, 31) e, generate_series(-1, 0) d'),
  ('int8', 'SELECT (-2::numeric) ^ e - d FROM generate_series(0, 63) e, generate_series(-1, 0) d UNION SELECT 9223372036854775807'),
  ('float4', $$SELECT (-1.7::float8) ^ e FROM generate_series(-194, 167) e UNION SELECT unnest('{0,3.4028234e38}'::float8[])$$),
  ('float8', $$SELECT (-2::float8) ^ e FROM generate_series(-1074, 1023, 9) e UNION SELECT unnest('{0,1.7976931348623157e308}'::float8[])$$),
  ('numeric', $$SELECT (m || 'e' || e)::numeric FROM unnest('{1,-3.14,9.99999999999999999999}'::text[]) m,
                       unnest('{-16000,-400,-30,-2,0,1,25,400,20000}'::int[]) e
                UNION SELECT n + d FROM (SELECT 2::numeric ^ e FROM unnest('{0,10,70,2000}'::int[]) e) p (n),
                                        unnest('{-1e-60,0,1e-60}'::numeric[]) d
                UNION SELECT 0$$);
SELECT format('CREATE TABLE of_%1$s AS SELECT key::%1$s FROM (%2$s) k (key)', type, keys) FROM key_types \gexec

-- Floats are compared as floats, since a cast to numeric would keep only 15 digits.
CREATE FUNCTION is_within(estimate anyelement, truth anyelement, size int) RETURNS bool LANGUAGE sql AS $$
  SELECT CASE WHEN pg_typeof(truth) IN ('float4'::regtype, 'float8'::regtype)
              THEN abs(estimate::float8 - truth::float8) * 2 * size <= abs(truth::float8)
              ELSE abs(estimate::numeric - truth::numeric) * 2 * size <= abs(truth::numeric) END
$$;
CREATE FUNCTION fractions() RETURNS float8[] LANGUAGE sql AS $$
  SELECT array_agg(f / 400.0::float8) FROM generate_series(0, 400) f
$$;
-- `query` is run for each type and some sizes, and gives one boolean. It has the type as %1$s and the size as %2$s.
CREATE PROCEDURE verify_keys(claim text, query text, types text DEFAULT '.') LANGUAGE sql AS $$
  CALL verify(claim, format($q$
    SELECT result = 'true' AS ok, type, size, result
    FROM key_types, unnest('{1,100,65536}'::int[]) size, outcome(format(%L, type, size)) result WHERE type ~ %L $q$, query, types))
$$;

CALL verify_keys('every quantile is within 1/(2 * size), as the type of the keys', $$
  SELECT bool_and(is_within(estimate, truth, %2$s))
  FROM (SELECT estimate_quantiles(quantile_sketch_agg(key, %2$s), fractions(), NULL::%1$s) AS estimates,
               percentile_disc(fractions()) WITHIN GROUP (ORDER BY key) AS truths FROM of_%1$s) a,
       unnest(estimates, truths) u (estimate, truth) $$);
CALL verify_keys('and as a float8, without a witness', $$
  SELECT bool_and(is_within(estimate_quantile(s, fraction), truth::float8, %2$s))
  FROM (SELECT quantile_sketch_agg(key, %2$s) AS s,
               percentile_disc(fractions()) WITHIN GROUP (ORDER BY key) AS truths FROM of_%1$s) a,
       unnest(fractions(), truths) u (fraction, truth) $$, 'int|float');
CALL verify_keys('the bounds of a quantile hold it', $$
  SELECT bool_and(truth::float8 BETWEEN low AND high)
  FROM (SELECT quantile_sketch_agg(key, %2$s) AS s, percentile_disc(fractions()) WITHIN GROUP (ORDER BY key) AS truths
        FROM of_%1$s WHERE '%1$s' <> 'numeric' OR abs(key::numeric) BETWEEN 1e-300 AND 1e300) a,
       unnest(fractions(), truths) u (fraction, truth), estimate_quantile_bounds(s, 0.5, fraction) $$);
CALL verify_keys('the bounds of a rank hold it', $$
  SELECT bool_and(truth BETWEEN low AND high)
  FROM (SELECT quantile_sketch_agg(key, %2$s) AS s FROM of_%1$s) a,
       (SELECT key, cume_dist() OVER (ORDER BY key) AS truth FROM of_%1$s) k, estimate_rank_bounds(s, 0.5, key) $$);
CALL verify_keys('the bounds of a key''s weight hold it', $$
  SELECT bool_and(truth BETWEEN low AND high)
  FROM (SELECT quantile_sketch_agg(key, %2$s) AS s FROM of_%1$s) a,
       (SELECT key, count(*) AS truth FROM of_%1$s GROUP BY key) k, range_sum_bounds(s, 0.5, key) $$);
CALL verify_keys('an equi-depth bar weighs what lies between its ends', $$
  SELECT bool_and(weight BETWEEN (SELECT count(*) FROM of_%1$s WHERE key > low AND key < high)
                             AND (SELECT count(*) FROM of_%1$s WHERE key BETWEEN low AND high))
  FROM summary_histogram((SELECT quantile_sketch_agg(key, %2$s) FROM of_%1$s), 7, 'equi-depth', NULL::%1$s) $$);
CALL verify_keys('every kind of histogram has all the weight', $$
  SELECT bool_and((SELECT sum(weight) FROM summary_histogram(s, 7, kind)) = summary_total(s))
  FROM (SELECT quantile_sketch_agg(key, %2$s) AS s FROM of_%1$s) a, unnest('{equi-depth,compressed,equi-width}'::text[]) kind $$);

CALL verify('a numeric at the edge of a bucket is on its right side, however large or small', $$
  SELECT quantile_sketch_agg(edge) = quantile_sketch_agg(edge * (1 + 1e-90))
         AND quantile_sketch_agg(edge) <> quantile_sketch_agg(edge * (1 - 1e-90)) AS ok, e
  FROM unnest('{-3000,-100,-9,0,9,100,3000}'::int[]) e,
       LATERAL (SELECT CASE WHEN e < 0 THEN 5::numeric ^ -e * ('1e' || e)::numeric ELSE 2::numeric ^ e END AS edge) p
  GROUP BY e $$);
CALL verify('the largest numeric has a quantile', $$
  SELECT abs(estimate_quantile(quantile_sketch_agg(key), 1, NULL::numeric) - key) * 256 <= key AS ok
  FROM (SELECT repeat('9', 131072)::numeric AS key) k GROUP BY key $$);

CALL verify('integers below 2 * size are exact', $$
  SELECT estimate_quantiles(quantile_sketch_agg(i), fractions(), 0) = percentile_disc(fractions()) WITHIN GROUP (ORDER BY i) AS ok
  FROM generate_series(-255, 255) i $$);
CALL verify('and so are their ranks', $$
  SELECT estimate_rank_bounds(s, 0.5, probe) = (truth, truth, truth)::summary_bounds AS ok, probe
  FROM (SELECT quantile_sketch_agg(i) AS s FROM generate_series(1, 200) i) a,
       (VALUES (-1, 0), (1, 0.005), (100.5, 0.5), (200, 1), (1e30, 1)) v (probe, truth) $$);
CALL verify('zero, the infinities and NaN are exact, and in SQL''s order', $$
  SELECT result = '{-Infinity,0,Infinity,NaN}' AS ok, type, result
  FROM unnest('{float4,float8,numeric}'::text[]) type, outcome(format($q$
    SELECT estimate_quantiles(quantile_sketch_agg(key), '{0, 0.5, 0.75, 1}') FROM unnest('{NaN,-0,Infinity,-Infinity}'::%s[]) key
    $q$, type)) result $$);
CALL verify('intervals', $$
  SELECT is_within(extract(epoch FROM estimate), extract(epoch FROM truth), 128) AS ok, estimate, truth
  FROM (SELECT estimate_quantiles(quantile_sketch_agg(span), fractions(), NULL::interval) AS estimates,
               percentile_disc(fractions()) WITHIN GROUP (ORDER BY span) AS truths
        FROM (SELECT (-1.3) ^ e * interval '1 microsecond' AS span FROM generate_series(0, 150) e) k) a,
       unnest(estimates, truths) u (estimate, truth) $$);
CALL verify('the longest intervals are exact, since they are infinite from PostgreSQL 17 on', $$
  SELECT estimate_quantile(quantile_sketch_agg(span), 0.5, NULL::interval) = span AS ok
  FROM (SELECT CASE WHEN current_setting('server_version_num')::int >= 170000 THEN infinite ELSE finite END::interval AS span
        FROM (VALUES ('infinity', '2147483647 months 2147483647 days 9223372036854775807 microseconds'),
                     ('-infinity', '-2147483648 months -2147483648 days -9223372036854775808 microseconds')) v (infinite, finite)) k
  GROUP BY span $$);
CALL verify('a weight counts as that many rows', $$
  SELECT estimate_quantiles(quantile_sketch_agg(key, weight / 4, 128, 'decimals=2'), fractions(), 0)
       = (SELECT percentile_disc(fractions()) WITHIN GROUP (ORDER BY key) FROM few, generate_series(1, weight::int)) AS ok
  FROM few $$);
CALL verify('bounds on a range, a multirange and an array hold their sums', $$
  SELECT (range_sum_bounds(s, 0.5, int4range(a, b))).low <= within AS ok_range_low,
         (range_sum_bounds(s, 0.5, int4range(a, b))).high >= within AS ok_range_high,
         (range_sum_bounds(s, 0.5, int4multirange(int4range(NULL, a), int4range(b, NULL)))).high >= 2003 - within AS ok_multirange,
         (range_sum_bounds(s, 0.5, ARRAY[a, b])).high >= ends AS ok_array, a, b
  FROM (SELECT quantile_sketch_agg(micros) AS s FROM latencies) q, generate_series(500, 2000, 251) a, generate_series(2001, 9000, 997) b,
       LATERAL (SELECT count(*) FILTER (WHERE micros >= a AND micros < b) AS within,
                       count(*) FILTER (WHERE micros IN (a, b)) AS ends FROM latencies) t $$);
CALL verify('a size is rounded up to a power of two', $$
  SELECT (summary_info(quantile_sketch_new(size))->'relative_error')::float8 = 0.5 / used AS ok, size
  FROM (VALUES (1, 1), (3, 4), (128, 128), (129, 256)) v (size, used) $$);

CALL verify('a sketch without rows has no quantile, rank or bar', $$
  SELECT num_nonnulls(estimate_quantile(s, 0.5), estimate_quantiles(s, '{0.5}'), estimate_quantile_bounds(s, 0.9, 0.5),
                      estimate_rank(s, 1), (SELECT min(low) FROM summary_histogram(s, 3))) = 0 AS ok
  FROM (SELECT quantile_sketch_new() UNION ALL SELECT quantile_sketch_agg(1) * 0) v (s) $$);
CALL verify('a negative weight in a bucket leaves a question without an answer', $$
  SELECT r.* FROM unnest(ARRAY['estimate_quantile(s, 0.5)', 'estimate_quantiles(s, ''{0.5}'')', 'estimate_quantile_bounds(s, 0.9, 0.5)',
                               'estimate_rank(s, 1)', 'range_sum(s, 1)', 'summary_histogram(s, 2)']) question,
    refusals('22023', format('SELECT %s FROM (SELECT quantile_sketch_agg(1, 5, 128) - quantile_sketch_agg(2) AS s) a', question)) r $$);
CALL verify('other keys are refused', $$ SELECT * FROM refusals('2200G', $q$
  SELECT quantile_sketch_agg('1'::text);
  SELECT quantile_sketch_agg(now()) FROM many;
  SELECT quantile_sketch_agg((1, 2));
  SELECT quantile_sketch_agg(ARRAY[1]);
  SELECT summary_add(quantile_sketch_new(), '1'); $q$) $$);
CALL verify('questions that have no answer', $$ SELECT * FROM refusals('22', $q$
  SELECT estimate_quantile(quantile_sketch_agg(1), 1.5);
  SELECT estimate_quantile_bounds(quantile_sketch_agg(1), 1, 0.5);
  SELECT estimate_quantile(quantile_sketch_agg(1e400), 0.5);
  SELECT estimate_quantile(quantile_sketch_agg(100000), 0.5, NULL::int2);
  SELECT estimate_quantile(quantile_sketch_agg(interval '1 s'), 0.5);
  SELECT estimate_quantile_bounds(quantile_sketch_agg(interval '1 s'), 0.9, 0.5);
  SELECT summary_histogram(quantile_sketch_agg(interval '1 s'), 2, 'equi-width'); $q$) $$);

CREATE TABLE source AS TABLE latencies;
CALL follow('by_third', 'SELECT i % 3 AS third, quantile_sketch_agg(micros) AS s FROM source GROUP BY 1');
DELETE FROM source WHERE micros > 20000;
UPDATE source SET micros = -micros WHERE i % 10 = 0;
CALL verify('a summary table subtracts deletes, without reading its source', $$
  SELECT rows_read('TABLE by_third', 'source') = 0 AS ok $$);
CALL verify('and has the quantiles of the rows that are left', $$
  SELECT is_within(estimate, truth, 128) AS ok, third, estimate, truth
  FROM by_third JOIN (SELECT i % 3 AS third, percentile_disc(fractions()) WITHIN GROUP (ORDER BY micros) AS truths
                      FROM source GROUP BY 1) t USING (third),
       unnest(estimate_quantiles(s, fractions(), 0), truths) u (estimate, truth) $$);
ROLLBACK;
