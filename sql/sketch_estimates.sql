\set ECHO none
-- Frequencies, join sizes and cosines of count_min and count_sketch, against exact SQL.
\set sketches 'name IN (''count_min'', ''count_sketch'')'
SET jit = off;
BEGIN;
-- Two Zipf distributions over the same keys, and their difference.
CREATE TABLE zipf AS
SELECT key, a, b, a - b AS change
FROM (SELECT key, (3000 / key)::float8 AS a, (2000 / (1 + key * 3 % 500))::float8 AS b
      FROM generate_series(1, 500) key) z;
CREATE TABLE exact AS
SELECT sum(a) AS total, sum(a * b) AS ab, sum(a * a) AS aa, sum(b * b) AS bb, sum(a * change) AS a_change FROM zipf;
-- One probe for each seed, so that the trials are independent.
CALL run_for_types($$
  CREATE TABLE built_{T} AS
  SELECT size, depth, seed, probe, {T}_agg(key, a, size, options) AS sa, {T}_agg(key, b, size, options) AS sb,
         {T}_agg(key, change, size, options) AS sc
  FROM (VALUES (1, 1), (16, 2), (128, 1), (128, 5), (1024, 4)) v(size, depth), generate_series(1, 200) seed,
       format('seed=%s, depth=%s', seed, depth) options, CAST(1 + seed * seed % 500 AS int) probe, zipf
  GROUP BY 1, 2, 3, 4 $$, :'sketches');

CALL verify('count_min never undercounts a key or a join', $$
  SELECT estimate_frequency(sa, key) >= a AS ok, size, depth, seed FROM built_count_min, zipf WHERE seed <= 5
  UNION ALL SELECT estimate_join_size(sa, sb) >= ab, size, depth, seed FROM built_count_min, exact $$);

CALL verify('count_min is within e / width at the confidence that it states', $$
  SELECT count(*) FILTER (WHERE estimate_frequency(sa, key) - a > exp(1) / size * total)
           <= most_misses(count(*), exp(-depth))
         AND bool_and(abs((summary_info(sa)->'epsilon')::float8 - exp(1) / size) < 1e-12
                      AND abs((summary_info(sa)->'confidence')::float8 - 1 + exp(-depth)) < 1e-12) AS ok, size, depth
  FROM built_count_min JOIN zipf ON key = probe, exact GROUP BY size, depth $$);

CALL verify_types('bounds hold, with and without negative counts', $$
  SELECT count(*) FILTER (WHERE truth NOT BETWEEN (e).low AND (e).high) <= most_misses(count(*), 0.05)
         AND bool_and((e).estimate = plain AND plain BETWEEN (e).low AND (e).high) AS ok, question, size, depth
  FROM built_{T} JOIN zipf ON key = probe, exact, LATERAL (VALUES
    ('key', a, estimate_frequency(sa, key), estimate_frequency_bounds(sa, 0.95, key)),
    ('signed key', change, estimate_frequency(sc, key), estimate_frequency_bounds(sc, 0.95, key)),
    ('join', ab, estimate_join_size(sa, sb), estimate_join_size_bounds(sa, 0.95, sb)),
    ('second moment', aa, estimate_join_size(sa, sa), estimate_join_size_bounds(sa, 0.95, sa)),
    ('signed join', a_change, estimate_join_size(sa, sc), estimate_join_size_bounds(sa, 0.95, sc))
    ) v(question, truth, plain, e)
  -- In one counter, the negative keys do not show.
  WHERE size > 1 OR question !~ 'signed' OR '{T}' = 'count_sketch'
  GROUP BY question, size, depth $$, :'sketches');

CALL verify_types('at size 1024 the bounds tell the heaviest key and the second moment from half and double', $$
  SELECT f.low > 1500 AS ok_key_low,
         f.high < 6000 AS ok_key_high,
         j.low > aa / 2 AS ok_moment_low,
         j.high < 2 * aa AS ok_moment_high, f, j
  FROM built_{T}, exact, estimate_frequency_bounds(sa, 0.9, 1) f, estimate_join_size_bounds(sa, 0.9, sa) j
  WHERE size = 1024 AND seed <= 20 $$, :'sketches');

-- The variance of one row is at most F2 / width for a key, and 2 F2(a) F2(b) / width for a join.
CALL verify('one row of a count_sketch has no bias', $$
  SELECT abs(avg(estimate_frequency(sa, key) - a)) <= 5 * sqrt(aa / size / count(*))
         AND abs(avg(estimate_join_size(sa, sb)) - ab) <= 5 * sqrt(2 * aa * bb / size / count(*)) AS ok, size
  FROM built_count_sketch JOIN zipf ON key = probe, exact WHERE depth = 1 GROUP BY size, aa, bb, ab $$);

-- By Chebyshev a row is off by five deviations once in 25 times, and the median of four no more
-- often. The product and the two norms may each be.
CALL verify('the cosine', $$
  SELECT count(*) FILTER (WHERE abs(estimate_cosine(sa, sb) - ab / sqrt(aa * bb)) > 5 * sqrt(2.0 / size))
         <= most_misses(count(*), 3 / 25.0) AS ok
  FROM built_count_sketch, exact WHERE size = 1024
  UNION ALL
  SELECT abs(estimate_cosine(sa, sa * 3) - 1) < 1e-12 AND abs(estimate_cosine(sa, sa * -1) + 1) < 1e-12
         AND estimate_cosine(sa, sa - sa) IS NULL FROM built_count_sketch WHERE size > 1 AND seed <= 5
  UNION ALL
  SELECT abs(estimate_cosine(count_sketch_agg(key, a, 4096), count_sketch_agg(key, b, 4096)) - 0.96) < 1e-12
  FROM (VALUES (1, 3, 4), (2, 4, 3)) v(key, a, b) $$);
ROLLBACK;

CALL verify_types('few keys in a wide sketch are exact, whatever their signs and decimals', $$
  SELECT estimate_frequency(a, 1) = 19.99 AS ok_decimal,
         estimate_frequency(a, 2) = -0.5 AS ok_negative,
         estimate_frequency(a, 3) = 0 AS ok_absent,
         estimate_frequency(a, 1.5) = 0 AS ok_fraction,
         estimate_frequency(a, '1') = 19.99 AS ok_untyped,
         abs(estimate_join_size(a, b) - (19.99 * 2 - 0.5 * 4)) < 0.001 AS ok_join
  FROM (SELECT {T}_agg(key, x, 1 << 20, 'decimals=2') AS a, {T}_agg(key, y, 1 << 20) AS b
        FROM (VALUES (1, 19.99, 2), (2, -0.5, 4)) v(key, x, y)) s $$, :'sketches');

CALL verify_types('an empty sketch answers 0', $$
  SELECT estimate_frequency(s, 1) = 0 AS ok_estimate,
         estimate_frequency_bounds(s, 0.9, 1) = (0, 0, 0)::summary_bounds AS ok_bounds,
         estimate_join_size_bounds(s, 0.9, one) = (0, 0, 0)::summary_bounds AS ok_join
  FROM summary_add(NULL::{T}, 1) one, LATERAL (VALUES ({T}_new()), (one - one)) v(s) $$, :'sketches');

CALL verify_types('the least and greatest depths', $$
  SELECT estimate_frequency_bounds(s, 0.9, 1) IS NOT NULL AS ok_bounds,
         estimate_frequency(s, 1) = 1 AS ok_estimate,
         (summary_info(s)->'depth')::int = depth AS ok_depth
  FROM unnest(ARRAY[1, 32]) depth, summary_add({T}_new(8, 'depth=' || depth), 1) s $$, :'sketches');

CALL verify_types('what does not line up is refused', $$ SELECT * FROM refusals('22', $q$
  SELECT {T}_new(8, 'depth=0');
  SELECT {T}_new(8, 'depth=33');
  SELECT count_sketch_new(8, 'ranges=on');
  SELECT summary_resize({T}_new(8), 3);
  SELECT estimate_join_size({T}_new(8), {T}_new(16));
  SELECT estimate_join_size({T}_new(8), {T}_new(8, 'seed=1'));
  SELECT estimate_join_size({T}_new(8), {T}_new(8, 'depth=1'));
  SELECT estimate_join_size({T}_agg(1), {T}_agg('1'::text));
  SELECT estimate_cosine(count_sketch_new(8), count_sketch_new(8, 'seed=1')); $q$) $$, :'sketches');
