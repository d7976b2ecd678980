-- One summary of 10 million rows in a serial plan, beside its target and the exact SQL that it replaces.
\ir shared/tables.sql

-- Time order is the hardest for a window_sample, since every row is of use when it comes.
CREATE UNLOGGED TABLE timed_keys AS SELECT k, timestamp '2026-01-01' + row_number() OVER () * interval '10 ms' AS ts FROM keys;
VACUUM (FREEZE, ANALYZE) timed_keys;
CREATE TEMP TABLE stored AS SELECT range_sample_agg(k) AS s FROM keys;
CREATE TEMP TABLE questions AS
SELECT int8range(least(a, b), greatest(a, b)) AS r
FROM (SELECT (random() * 2 ^ 52)::bigint AS a, (random() * 2 ^ 52)::bigint AS b FROM generate_series(1, 100000)) ends;

CREATE TEMP TABLE targets AS
SELECT work, against, figure(ms) AS ms, ratio, most AS target
FROM (SELECT name, '`sum(k)`', format('SELECT %s FROM keys', format(build, 'k')), 'SELECT sum(k) FROM keys',
             CASE WHEN name IN ('distinct_counter', 'count_min', 'varopt_sample') THEN 0.6
                  WHEN name = 'range_sample' THEN 0.9 WHEN name = 'lp_sample' THEN 4 WHEN size IS NOT NULL THEN 1.1 END
      FROM (SELECT * FROM contenders WHERE name <> 'window_sample' ORDER BY place) c  -- that has a table with times
      UNION ALL VALUES
        ('`varopt_sample_agg(k, w, 1024)`', '`sum(w)`', 'SELECT varopt_sample_agg(k, w, 1024) FROM wide', 'SELECT sum(w) FROM wide', 0.6),
        ('`range_sample_agg(k, w, 1024)`', '`sum(w)`', 'SELECT range_sample_agg(k, w, 1024) FROM wide', 'SELECT sum(w) FROM wide', 0.9),
        ('`frequent_items_agg(word)`', '`sum(n)`', 'SELECT frequent_items_agg(word) FROM wide', 'SELECT sum(n) FROM wide', 1.1),
        ('`frequent_items_agg(code)`', '`sum(n)`', 'SELECT frequent_items_agg(code) FROM wide', 'SELECT sum(n) FROM wide', 1.1),
        ('`window_sample_agg(k, ts)`', '`sum(k)`', 'SELECT window_sample_agg(k, ts) FROM timed_keys', 'SELECT sum(k) FROM timed_keys', 3),
        ('`quantile_sketch_agg(w)`', '`tdigest(w, 100)`', 'SELECT quantile_sketch_agg(w) FROM wide', 'SELECT tdigest(w, 100) FROM wide', 0.25),
        ('100,000 `range_sum`s of one stored sample', '`sum(k)`', 'SELECT sum(range_sum(s, r)) FROM stored, questions', 'SELECT sum(k) FROM keys', 1)
      UNION ALL
      SELECT 'exact: ' || name, '`sum(k)`', query, 'SELECT sum(k) FROM keys', NULL FROM (VALUES
        ('`count(DISTINCT k)`', 'SELECT count(DISTINCT k) FROM keys'),
        ('`percentile_disc`', 'SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY k) FROM keys'),
        ('top keys by `GROUP BY`', 'SELECT k, count(*) FROM keys GROUP BY k ORDER BY 2 DESC LIMIT 10'),
        ('one range sum', 'SELECT count(*) FROM keys WHERE k BETWEEN 1e15::bigint AND 2e15::bigint')) AS exact (name, query)
     ) AS cases (work, against, query, baseline, most),
     race(query, baseline, CASE WHEN most IS NULL THEN 1 ELSE least(:rounds, 5) END);

SELECT markdown('TABLE targets') \g time_targets.md
DROP TABLE timed_keys;
