\set ECHO none
-- What inverse_sample and distinct_sample say of the keys' totals, against exact SQL.
\set samples 'name IN (''inverse_sample'', ''distinct_sample'')'
SET jit = off;
BEGIN;
CREATE TABLE visits AS SELECT key, n FROM generate_series(1, 200) key, generate_series(1, 1 + 60 / key + key % 3) n;
CREATE TABLE totals AS SELECT key, count(*)::float8 AS total FROM visits GROUP BY key;
CALL run_for_types('CREATE TABLE whole_{T} AS SELECT {T}_agg(key) AS s FROM visits', :'samples');

CALL verify_types('while the keys fit, shares are exact and their bounds close', $$
  SELECT plain = truth AND b = (truth, truth, truth)::summary_bounds AS ok, question, i
  FROM whole_{T}, unnest('{-Infinity,0,1,2,2.5,3,62,63,Infinity}'::float8[]) i, LATERAL (
    SELECT count(*) FILTER (WHERE total = i) AS point, count(*) FILTER (WHERE total BETWEEN 2 AND i) AS range,
           count(*) FILTER (WHERE total >= i) AS cumulative, count(*)::float8 AS keys FROM totals) t,
    LATERAL (VALUES
      ('point', point / keys, inverse_point(s, i), inverse_point_bounds(s, 0.9, i)),
      ('range', range / keys, inverse_range(s, 2, i), inverse_range_bounds(s, 0.9, 2, i)),
      ('cumulative', cumulative / keys, inverse_cumulative(s, i), inverse_cumulative_bounds(s, 0.9, i)),
      ('distinct', keys, estimate_distinct(s), estimate_distinct_bounds(s, 0.9))) v(question, truth, plain, b)
  $$, :'samples');

CALL verify_types('inverse_quantile is percentile_disc', $$
  SELECT inverse_quantile(s, f) = (SELECT percentile_disc(f) WITHIN GROUP (ORDER BY total) FROM totals) AS ok, f
  FROM whole_{T}, generate_series(0, 200) i, CAST(i / 200.0 AS float8) f $$, :'samples');

CALL verify_types('the distribution and its heavy hitters', $$
  WITH shares AS (SELECT total, count(*) / 200::float8 AS fraction FROM totals GROUP BY total)
  SELECT ARRAY(SELECT (total, fraction) FROM inverse_distribution(s))
           = ARRAY(SELECT (total, fraction) FROM shares ORDER BY total)
         AND ARRAY(SELECT (total, fraction) FROM inverse_heavy_hitters(s, above))
           = ARRAY(SELECT (total, fraction) FROM shares WHERE fraction > above ORDER BY fraction DESC, total) AS ok,
         above
  FROM whole_{T}, (SELECT fraction FROM shares UNION VALUES (0), (1)) v(above) $$, :'samples');

CALL verify_types('without keys there are no shares', $$
  SELECT num_nonnulls(inverse_point(s, 1), inverse_range_bounds(s, 0.9, 1, 2), inverse_quantile(s, 0.5)) = 0 AS ok_nulls,
         estimate_distinct_bounds(s, 0.9) = (0, 0, 0)::summary_bounds AS ok_count,
         NOT EXISTS (SELECT FROM inverse_distribution(s) UNION ALL SELECT FROM summary_items(s)) AS ok_no_rows
  FROM (VALUES ({T}_new()), (summary_add({T}_new(), 1, 0))) v(s) $$, :'samples');

CALL verify_types('bad arguments', $$ SELECT * FROM refusals('22', $q$
  SELECT inverse_point({T}_agg(1), 'NaN');
  SELECT inverse_range({T}_agg(1), 1, 'NaN');
  SELECT inverse_quantile({T}_agg(1), 1.1);
  SELECT inverse_quantile({T}_new(), 'NaN');
  SELECT inverse_heavy_hitters({T}_agg(1), -0.1); $q$) $$, :'samples');

CREATE TABLE weighted AS SELECT key, (1 + key % 4 * (key % 7))::float8 AS total FROM generate_series(1, 2000) key;
CALL run_for_types($$
  CREATE TABLE sampled_{T} AS
  SELECT size, seed, {T}_agg(key, total, size, 'seed=' || seed) AS s
  FROM unnest(ARRAY[1, 16, 128]) size, generate_series(1, 150) seed, weighted GROUP BY size, seed $$, :'samples');

CALL verify_types('past the size, bounds hold', $$
  SELECT count(*) FILTER (WHERE (truth BETWEEN (b).low AND (b).high) IS NOT TRUE) <= most_misses(count(*), 0.05) AS ok,
         question, size
  FROM sampled_{T}, (SELECT avg((total = 1)::int) AS point, avg((total BETWEEN 3 AND 7)::int) AS range,
                            avg((total >= 16)::int) AS cumulative FROM weighted) t,
       LATERAL (VALUES ('point', point, inverse_point_bounds(s, 0.95, 1)),
                       ('range', range, inverse_range_bounds(s, 0.95, 3, 7)),
                       ('cumulative', cumulative, inverse_cumulative_bounds(s, 0.95, 16)),
                       ('distinct', 2000, estimate_distinct_bounds(s, 0.95))) v(question, truth, b)
  GROUP BY question, size $$, :'samples');

CALL verify_types('a sample has at least its size in keys, each with its true total', $$
  SELECT count(*) >= size AS ok_size,
         bool_and(weight IS NOT DISTINCT FROM total) AS ok_totals,
         abs(count(*) / (info->'threshold')::float8 / keys - 1) < 1e-9 AS ok_rate,
         info->'exact' = 'false' AS ok_sampled, size, seed
  FROM sampled_{T}, summary_info(s) info, estimate_distinct(s) keys,
       summary_items(s, 0) LEFT JOIN weighted USING (key)
  WHERE seed <= 30 GROUP BY size, seed, info, keys $$, :'samples');

CALL verify_types('adjusted weights estimate a subset without bias', $$
  SELECT abs(avg(estimate) - (SELECT sum(total) FROM weighted WHERE key <= 700))
         <= 5 * stddev(estimate) / sqrt(count(*)) AS ok
  FROM sampled_{T}, LATERAL (SELECT sum(adjusted_weight) AS estimate FROM summary_items(s, 0) WHERE key <= 700) e
  WHERE size = 128 $$, :'samples');
ROLLBACK;

CALL verify('an inverse_sample keeps negative and decimal totals, and forgets those that are zero', $$
  SELECT ARRAY(SELECT total FROM inverse_distribution(s)) = '{-2.5,0.3}' AS ok_totals,
         estimate_distinct(s) = 2 AS ok_count,
         inverse_point(s, 0.3) = 0.5 AS ok_decimal,
         inverse_point(s, 0) = 0 AS ok_zero,
         inverse_quantile(s, 0) = -2.5 AS ok_negative
  FROM (SELECT inverse_sample_agg(key, weight, 8, 'decimals=1') AS s
        FROM (VALUES (1, 0.1), (1, 0.2), (2, -2.5), (3, 7), (3, -7)) v(key, weight)) a $$);
