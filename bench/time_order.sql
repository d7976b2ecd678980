-- Whether the order of the rows can slow a summary down.
\ir shared/tables.sql
SELECT CASE WHEN :full THEN 10000000 ELSE 1000000 END AS rows \gset

-- The same rows in three orders. Key and weight rise together.
CREATE UNLOGGED TABLE rising AS SELECT i * 1000::bigint AS k, i::float8 AS w FROM generate_series(1, :rows) i;
CREATE UNLOGGED TABLE falling AS SELECT * FROM rising ORDER BY k DESC;
CREATE UNLOGGED TABLE shuffled AS SELECT * FROM rising ORDER BY random();
-- Weights that grow from 1 to 10^8, which is as steep as every type's total allows.
CREATE UNLOGGED TABLE soaring AS SELECT k, floor(1e8 ^ (w / :rows)) AS w FROM rising;
VACUUM (FREEZE, ANALYZE) rising, falling, shuffled, soaring;

CREATE FUNCTION pg_temp.ratio(c contenders, source text, rounds int) RETURNS numeric LANGUAGE sql AS $$
  SELECT (race(format(query, c.name, c.weight, c.size, source), format(query, c.name, c.weight, c.size, 'shuffled'), rounds)).ratio
  FROM CAST('SELECT %s_agg(k, %s, %s) FROM %I' AS text) AS query
$$;
CREATE TEMP TABLE orders AS
SELECT name AS "ratio to shuffled rows",
       pg_temp.ratio(c, 'rising', least(:rounds, 3)) AS sorted,
       pg_temp.ratio(c, 'falling', least(:rounds, 3)) AS reversed,
       pg_temp.ratio(c, 'soaring', least(:rounds, 3)) AS "exponential weights"
FROM contenders c WHERE size IS NOT NULL ORDER BY place;

SELECT markdown('TABLE orders') \g time_order.md
DROP TABLE rising, falling, shuffled, soaring;
