-- The error of keys' frequencies against stored bytes, as a share of all rows.
-- Needs the real tables.
\ir shared/curves.sql
SELECT CASE WHEN :full THEN 20 ELSE 2 END AS seeds \gset

CREATE TEMP TABLE keys AS
SELECT 'weblog client' AS data, client::text AS key FROM weblog
UNION ALL SELECT 'flights tailnum', tailnum FROM flights WHERE tailnum IS NOT NULL;
CREATE TEMP TABLE totals AS
SELECT data, key, count(*) AS n, sum(count(*)) OVER (PARTITION BY data)::float8 AS total FROM keys GROUP BY data, key;

-- The mean and the worst error over all the keys that occur.
CREATE FUNCTION pg_temp.errors(data text, s anyelement) RETURNS TABLE (measure text, bytes int, error float8)
LANGUAGE sql AS $$
  SELECT unnest(ARRAY['mean', 'worst']), length(s::bytea), unnest(ARRAY[avg(e), max(e)])
  FROM (SELECT abs(estimate_frequency(s, key) - n) / total AS e FROM totals WHERE data = $1) each_key
$$;

-- The sketches are linear, so the keys' totals give the same counters as the rows.
INSERT INTO trials
SELECT data || ', ' || measure, method, size, bytes, error
FROM unnest(ARRAY[32, 128, 512, 2048, 8192]) size, generate_series(1, :seeds) seed, concat('seed=', seed) options,
     LATERAL (SELECT data, count_min_agg(key, n, size, options) AS least, count_sketch_agg(key, n, size, options) AS median
              FROM totals GROUP BY data) built,
     LATERAL (SELECT 'count_min' AS method, * FROM pg_temp.errors(data, built.least)
              UNION ALL SELECT 'count_sketch', * FROM pg_temp.errors(data, median)) measured;

INSERT INTO trials
SELECT data || ', ' || measure, 'frequent_items', size, bytes, error
FROM unnest(ARRAY[32, 64, 128, 256, 512, 1024, 2048]) size,
     LATERAL (SELECT data, frequent_items_agg(key, 1, size) AS s FROM keys GROUP BY data) built, pg_temp.errors(data, s);

\copy (TABLE curves) TO frequencies.csv CSV DELIMITER ';'
SELECT markdown($$
  SELECT panel AS error,
         pg_temp.at_budget(panel, 'frequent_items', 4000) AS "`frequent_items`",
         pg_temp.at_budget(panel, 'count_min', 4000) AS "`count_min`",
         pg_temp.at_budget(panel, 'count_sketch', 4000) AS "`count_sketch`"
  FROM trials GROUP BY panel ORDER BY panel
$$) \g accuracy_frequencies.md
