\set ECHO none
-- The quantiles and ranks of samples.
\set samples 'name IN (''varopt_sample'', ''range_sample'')'

CALL verify_types('an exact sample equals percentile_disc', $$
  SELECT estimate_quantile(s, f) = percentile_disc(f) WITHIN GROUP (ORDER BY i) AS ok, n, f
  FROM (SELECT n, {T}_agg(i)::text AS t FROM unnest('{1,2,3,10,49,60}'::int[]) n, few WHERE i <= n GROUP BY n) a,
       LATERAL (SELECT g / 100::float8 FROM generate_series(0, 100) g) v(f), generate_series(1, n) i,
       CAST(t AS {T}) s
  GROUP BY n, f, estimate_quantile(s, f) $$, :'samples');

CALL verify_types('a weight counts as that many rows', $$
  SELECT estimate_quantile(s, f / 60.0, NULL::int)
         = (SELECT percentile_disc(f / 60.0) WITHIN GROUP (ORDER BY key)
            FROM few, generate_series(1, weight::int)) AS ok, f
  FROM (SELECT {T}_agg(key, weight, 99) AS s FROM few) a, generate_series(0, 60) f $$, :'samples');

CALL verify_types('ranks at, between and beyond the keys', $$
  SELECT estimate_rank(s, probe) = truth
         AND estimate_rank_bounds(s, 0.9, probe) = (truth, truth, truth)::summary_bounds AS ok, probe
  FROM (SELECT {T}_agg(key, weight, 99) AS s FROM few) a, generate_series(-9, 17, 0.5) probe,
       LATERAL (SELECT coalesce(sum(weight) FILTER (WHERE key <= probe), 0) / sum(weight) AS truth FROM few) t
  $$, :'samples');

CALL verify_types('one or two distinct values give monotone quantiles among them', $$
  SELECT q IN (0, n - 1) AND q >= lag(q, 1, 0::float8) OVER (PARTITION BY n, size ORDER BY f) AS ok, n, size, f
  FROM (SELECT n, size, {T}_agg(i % n, 0.1, size, 'seed=1') AS s
        FROM many, generate_series(1, 2) n, unnest('{1,2,8}'::int[]) size GROUP BY n, size) a,
       generate_series(0, 20) f, estimate_quantile(s, f / 20.0) q $$, :'samples');

-- Every prefix of an ordered sample is within one threshold of the truth.
CALL verify('with mode=memory, ranks are within 1 / size', $$
  SELECT abs(estimate_rank(s, probe) - probe / 6000.0) <= 1 / 50.0
         AND abs(estimate_quantile(s, probe / 6000.0) - probe) <= 6000 / 50 AS ok, probe
  FROM (SELECT range_sample_agg(i, 50, 'seed=1, mode=memory') AS s FROM many) a,
       generate_series(0, 6000, 37) probe $$);

CALL verify_types('bounds on a rank meet their confidence', $$
  SELECT count(*) FILTER (WHERE probe / 600.0 NOT BETWEEN low AND high) <= most_misses(count(*), 0.1) AS ok_coverage,
         min(low) >= 0 AS ok_low,
         max(high) <= 1 AS ok_high, probe
  FROM (SELECT {T}_agg(i * 7 % 600 + 1, 20, 'seed=' || seed) AS s
        FROM generate_series(1, 200) seed, generate_series(1, 600) i GROUP BY seed) a,
       unnest('{0,5,200,595,600}'::int[]) probe, estimate_rank_bounds(s, 0.9, probe)
  GROUP BY probe $$, :'samples');

CALL verify_types('an array of fractions gives what percentile_disc gives', $$
  SELECT estimate_quantiles(s, f, NULL::int)::text = truth::text
         AND estimate_quantiles(s, f) = truth::float8[] AS ok, f
  FROM (SELECT {T}_agg(key) AS s FROM few) a,
       (VALUES ('{0.9,0,0.5,1}'::float8[]), ('{}'), ('{NULL,0.3}'), ('{{0.1,0.2},{0.7,NULL}}'), ('[4:5]={0.5,0.5}')) v (f),
       LATERAL (SELECT percentile_disc(f) WITHIN GROUP (ORDER BY key) AS truth FROM few) t $$, :'samples');

CALL verify_types('with a witness it serves text', $$
  SELECT estimate_quantiles({T}_agg(key::text), '{0.2,0.8}', NULL::text)
         = percentile_disc('{0.2,0.8}'::float8[]) WITHIN GROUP (ORDER BY key::text) AS ok FROM few $$, :'samples');

CALL verify_types('an exact sample has no doubt of a quantile', $$
  SELECT estimate_quantile_bounds(s, 0.9, f / 4.0) = (q, q, q)::summary_bounds AS ok, f
  FROM (SELECT {T}_agg(key) AS s FROM few) a, generate_series(0, 4) f, estimate_quantile(s, f / 4.0) q $$, :'samples');

-- The keys are squares, some of them repeated.
CALL verify_types('bounds on a quantile meet their confidence', $$
  WITH keys AS (SELECT (i * 7 % 600 / step) ^ 2 AS key, step FROM generate_series(1, 600) i, unnest('{1,10}'::int[]) step)
  SELECT count(*) FILTER (WHERE truth NOT BETWEEN low AND high) <= most_misses(count(*), 0.1)
         AND bool_and(estimate BETWEEN low AND high) AS ok, step, f
  FROM (SELECT step, {T}_agg(key, 1, 40, 'seed=' || seed) AS s FROM generate_series(1, 200) seed, keys GROUP BY seed, step) a
  JOIN (SELECT step, f, percentile_disc(f) WITHIN GROUP (ORDER BY key) AS truth
        FROM keys, unnest('{0,0.01,0.3,0.5,0.99,1}'::float8[]) f GROUP BY step, f) t USING (step),
       estimate_quantile_bounds(s, 0.9, f)
  GROUP BY step, f $$, :'samples');

-- One reduction moves less than a threshold across a key. The next kept key is within two more.
CALL verify('with mode=memory they are within three thresholds of the median', $$
  SELECT low BETWEEN 3000 - 3 * 120 AND 3000 AND high BETWEEN 3000 AND 3000 + 3 * 120 AS ok, low, high
  FROM (SELECT range_sample_agg(i, 50, 'seed=1, mode=memory') AS s FROM many) a, estimate_quantile_bounds(s, 0.95, 0.5) $$);

CALL verify_types('a sample cannot bound its extremes', $$
  SELECT (estimate_quantile_bounds(s, 0.9, 0)).low = '-Infinity' AND (estimate_quantile_bounds(s, 0.9, 1)).high = 'Infinity' AS ok
  FROM (SELECT {T}_agg(i, 50) AS s FROM many) a $$, :'samples');

CALL verify_types('an empty sample has no quantile or rank', $$
  SELECT estimate_quantile(s, 0.5) IS NULL AS ok_quantile,
         estimate_rank(s, 1) IS NULL AS ok_rank,
         estimate_quantiles(s, '{0.5}') IS NULL AS ok_quantiles,
         estimate_quantile_bounds(s, 0.9, 0.5) IS NULL AS ok_bounds
  FROM (VALUES ({T}_new()), (summary_add({T}_new(), 1, 0))) v(s) $$, :'samples');

CALL verify_types('questions that have no answer', $$ SELECT * FROM refusals('22', $q$
  SELECT estimate_quantile({T}_agg(1), -0.1);
  SELECT estimate_quantile({T}_agg(1), 1.1);
  SELECT estimate_quantile({T}_agg(1), 'NaN');
  SELECT estimate_quantile({T}_agg(now()), 0.5);
  SELECT estimate_quantile({T}_agg((1, 2)), 0.5);
  SELECT estimate_quantiles({T}_agg(1), '{0.5,2}');
  SELECT estimate_quantiles({T}_agg(now()), '{0.5}');
  SELECT estimate_quantile_bounds({T}_agg(now()), 0.9, 0.5);
  SELECT estimate_quantile_bounds({T}_agg(1), 1, 0.5);
  SELECT estimate_quantile_bounds({T}_agg(1), 0.9, 2);
  SELECT estimate_rank({T}_agg((1, 2)), 1);
  SELECT estimate_rank({T}_agg(1), now()); $q$) $$, :'samples');
