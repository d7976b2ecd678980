-- The accuracy of sketches and key samples on the real tables, at size 1024 and over 100 seeds.
-- Each key is one row with its count as the weight, which gives the same bytes as the rows would.
SET jit = off;
CREATE TEMP TABLE counts AS
SELECT 'weblog' AS source, client::text AS key, count(*)::float8 AS total,
       count(*) FILTER (WHERE ts::time < '12:00')::float8 AS early
FROM weblog WHERE client IS NOT NULL GROUP BY client
UNION ALL
SELECT 'flights', tailnum, count(*), count(*) FILTER (WHERE date < '2013-07-01')
FROM flights WHERE tailnum IS NOT NULL GROUP BY tailnum;
ANALYZE counts;

CREATE TEMP TABLE facts AS
SELECT source, count(*) AS keys, sum(total) AS rows, sum(total * early) AS joined,
       avg((total = 1)::int) AS once, avg((total BETWEEN 2 AND 20)::int) AS some_times
FROM counts GROUP BY source;

-- Both the truth and the estimate step only at totals that occur, so the worst error is at one.
CREATE TEMP TABLE curve AS
SELECT source, total, sum(count(*)) OVER (PARTITION BY source ORDER BY total DESC) / keys AS share
FROM counts JOIN facts USING (source) GROUP BY source, total, keys;

CREATE TEMP TABLE built AS
SELECT source, seed, b.*
FROM facts f, generate_series(1, 100) seed, concat('seed=', seed) options, LATERAL (
  SELECT inverse_sample_agg(key, total, 1024, options) AS inverse_sample,
         distinct_sample_agg(key, total, 1024, options) AS distinct_sample,
         count_min_agg(key, total, 1024, options) AS count_min,
         count_min_agg(key, early, 1024, options) AS early_count_min,
         count_sketch_agg(key, total, 1024, options) AS count_sketch,
         count_sketch_agg(key, early, 1024, options) AS early_count_sketch
  FROM counts WHERE source = f.source) b;

-- The ten heaviest keys, and forty others.
CREATE TEMP TABLE probes AS
SELECT source, key, total
FROM (SELECT *, row_number() OVER (PARTITION BY source ORDER BY total DESC, key) AS rank,
             row_number() OVER (PARTITION BY source ORDER BY md5(key)) AS draw FROM counts) c
WHERE rank <= 10 OR draw <= 40;

CREATE TEMP TABLE worst (type text, source text, items int, error float8);
CREATE TEMP TABLE answers (type text, source text, question text, truth float8, b summary_bounds);
SELECT format($$
  INSERT INTO worst
  SELECT %1$L, source, (summary_info(%1$I)->'items')::int,
         (SELECT max(abs(inverse_cumulative(%1$I, total) - share)) FROM curve WHERE source = built.source)
  FROM built $$, type), format($$
  INSERT INTO answers
  SELECT %1$L, source, v.* FROM built JOIN facts USING (source), LATERAL (
    VALUES ('estimate_distinct', keys, estimate_distinct_bounds(%1$I, 0.95)),
           ('inverse_point', once, inverse_point_bounds(%1$I, 0.95, 1)),
           ('inverse_range', some_times, inverse_range_bounds(%1$I, 0.95, 2, 20))
    UNION ALL SELECT 'inverse_cumulative', share, inverse_cumulative_bounds(%1$I, 0.95, total)
    FROM curve WHERE source = built.source AND total IN (2, 5, 20, 100)) v $$, type)
FROM unnest(ARRAY['inverse_sample', 'distinct_sample']) type \gexec
SELECT format($$
  INSERT INTO answers
  SELECT %1$L, source, v.* FROM built JOIN facts USING (source), LATERAL (
    VALUES ('estimate_join_size', joined, estimate_join_size_bounds(%1$I, 0.95, early_%1$s))
    UNION ALL SELECT 'estimate_frequency', total, estimate_frequency_bounds(%1$I, 0.95, key)
    FROM probes WHERE source = built.source) v $$, type)
FROM unnest(ARRAY['count_min', 'count_sketch']) type \gexec

CREATE TEMP TABLE cumulative AS
SELECT type, source, round(avg(items)) AS items, avg((error < 0.06)::int) AS within,
       percentile_disc(0.5) WITHIN GROUP (ORDER BY error) AS median,
       percentile_disc(0.95) WITHIN GROUP (ORDER BY error) AS p95, max(error)
FROM worst GROUP BY 1, 2 ORDER BY 1, 2;

CREATE TEMP TABLE overcounts AS
SELECT source, min(excess) AS least, avg(excess) AS mean, exp(1) / 1024 * rows AS allowed,
       avg((excess <= exp(1) / 1024 * rows)::int) AS within
FROM built b JOIN facts USING (source), LATERAL (
  SELECT estimate_frequency(count_min, key) - total AS excess FROM counts WHERE source = b.source OFFSET 0) e
GROUP BY source, rows ORDER BY 1;

CREATE TEMP TABLE coverage AS
SELECT type, question, source, avg(((truth BETWEEN (b).low AND (b).high) IS TRUE)::int) AS held,
       sqrt(avg(((b).estimate - truth) ^ 2)) AS rms_error, avg((b).high - (b).low) AS width
FROM answers GROUP BY 1, 2, 3 ORDER BY 1, 2, 3;

TABLE facts;
TABLE cumulative;
TABLE overcounts;
TABLE coverage;

DO $$
BEGIN
  ASSERT (SELECT count(*) = 4 AND bool_and(within >= 0.95) FROM cumulative),
         'inverse_cumulative is not accurate enough';
  ASSERT (SELECT count(*) = 2 AND bool_and("least" >= 0) FROM overcounts), 'count_min undercounts';
  ASSERT (SELECT bool_and(within >= 1 - exp(-5)) FROM overcounts), 'count_min exceeds e / width too often';
  ASSERT (SELECT count(*) = 24 AND bool_and(held >= 0.95) FROM coverage), 'bounds miss too often';
END $$;
