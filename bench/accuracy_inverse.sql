-- The worst error of inverse_cumulative over all totals, against stored bytes.
-- Needs the real tables.
\ir shared/curves.sql
SELECT CASE WHEN :full THEN 60 ELSE 3 END AS seeds \gset

-- Both types depend only on the keys' totals.
CREATE TEMP TABLE totals AS
SELECT 'flights (tailnum, dest)' AS data, tailnum || dest AS key, count(*) AS n
FROM flights WHERE tailnum IS NOT NULL GROUP BY key
UNION ALL
SELECT 'weblog (client, hour)', client || to_char(ts, ':HH24') AS key, count(*) FROM weblog GROUP BY key;

CREATE TEMP TABLE shares AS
SELECT data, n, sum(count(*)) OVER (PARTITION BY data ORDER BY n DESC) / sum(count(*)) OVER (PARTITION BY data) AS truth
FROM totals GROUP BY data, n;

INSERT INTO trials
SELECT data, method, size, bytes, error
FROM unnest(ARRAY[16, 64, 256, 1024, 4096]) size, generate_series(1, :seeds) seed, concat('seed=', seed) options,
     LATERAL (SELECT data, inverse_sample_agg(key, n, size, options) AS linear, distinct_sample_agg(key, n, size, options) AS plain
              FROM totals GROUP BY data) built,
     LATERAL (SELECT 'inverse_sample', length(linear::bytea), max(abs(inverse_cumulative(linear, n) - truth))
              FROM shares WHERE shares.data = built.data
              UNION ALL
              SELECT 'distinct_sample', length(plain::bytea), max(abs(inverse_cumulative(plain, n) - truth))
              FROM shares WHERE shares.data = built.data) measured (method, bytes, error);

\copy (TABLE curves) TO inverse.csv CSV DELIMITER ';'
SELECT markdown($$
  SELECT data AS keys, figure(count(*)) AS distinct,
         pg_temp.at_budget(data, 'distinct_sample', 3e4) AS "`distinct_sample`",
         pg_temp.at_budget(data, 'inverse_sample', 3e4) AS "`inverse_sample`"
  FROM totals GROUP BY data ORDER BY data
$$) \g accuracy_inverse.md
