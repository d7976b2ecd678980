-- The generated tables of the timing benchmarks, of 10 million rows each, and the contenders.
SELECT to_regclass('keys') IS NULL AS missing \gset
\if :missing
-- The narrowest table is the quickest to scan, and so the hardest to keep up with.
CREATE UNLOGGED TABLE keys AS SELECT (random() * 2 ^ 52)::bigint AS k FROM generate_series(1, 10000000);
CREATE UNLOGGED TABLE keys_1m AS SELECT k FROM keys LIMIT 1000000;
-- `w` has a Pareto tail. `word` has a Zipf distribution, and `code` a million equally common values.
CREATE UNLOGGED TABLE wide AS
SELECT k, floor(40 / (random() + 1e-6) ^ 0.8) AS w, (random() * 1e9)::int AS n,
       'w' || (1 / (random() + 1e-7) ^ 2)::bigint % 1000000 AS word, left(md5((k % 1000000)::text), 10) AS code
FROM keys;
VACUUM (FREEZE, ANALYZE) keys, keys_1m, wide;

-- In `build` and `merge`, %s stands for the key and for the stored column. `weight` is what a
-- weighted aggregate takes for the column w.
CREATE TABLE contenders (place serial, name text, size int, build text, merge text, weight text DEFAULT 'w');
INSERT INTO contenders (name, size, build, merge)
SELECT name, size, name || '_agg(%s)', 'summary_union_agg(%s)'
FROM (VALUES ('varopt_sample', 1024), ('range_sample', 1024), ('count_min', 2048), ('count_sketch', 2048),
             ('inverse_sample', 1024), ('distinct_sample', 1024), ('distinct_counter', 4096),
             ('frequent_items', 1024), ('concise_sample', 1024), ('counting_sample', 1024),
             ('bloom_filter', 100000), ('quantile_sketch', 128), ('lp_sample', 32)) AS ours (name, size);
-- Its rows come at random seconds of one day.
INSERT INTO contenders (name, size, build, merge, weight) VALUES
  ('window_sample', 1024, 'window_sample_agg(%s, to_timestamp(mod(k, 86400)))', 'summary_union_agg(%s)', 'to_timestamp(w)');
-- 2^13 registers come nearest to the error of a default distinct_counter: 1.15% against 1.0%.
INSERT INTO contenders (name, build, merge) VALUES
  ('hll', 'hll_add_agg(hll_hash_bigint(%s), 13, 5)', 'hll_union_agg(%s)'),
  ('tdigest', 'tdigest(%s, 100)', 'tdigest(%s)');
\endif

SELECT CASE WHEN :full THEN 7 ELSE 1 END AS rounds \gset
