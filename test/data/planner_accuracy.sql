-- The planner's accuracy on the real tables, with fewer queries than the benchmark has.
\ir ../../bench/shared/planner_queries.sql
CALL add_real_queries(400, 100);
ALTER TABLE planner_queries ADD native float8, ADD sampled float8;
UPDATE planner_queries SET native = q_error(query, actual);
SELECT summary_track(name) FROM unnest('{flights,census,weblog,planes,clients}'::regclass[]) name;
SET summaries.planner = on;
UPDATE planner_queries SET sampled = q_error(query, actual);

CREATE TEMP TABLE errors AS
SELECT split_part(workload, ' ', 1) AS source, workload ~ ' ' AS joins, count(*),
       percentile_cont(0.5) WITHIN GROUP (ORDER BY sampled) AS median,
       percentile_cont(0.95) WITHIN GROUP (ORDER BY sampled) AS p95,
       percentile_cont(0.99) WITHIN GROUP (ORDER BY sampled) AS p99,
       percentile_cont(0.95) WITHIN GROUP (ORDER BY native) AS native_p95
FROM planner_queries GROUP BY 1, 2;
TABLE errors;

DO $$
BEGIN
  ASSERT (SELECT sum(count) FROM errors) = 1200, 'queries are missing';
  ASSERT (SELECT bool_and(median <= 1.2 AND p99 <= CASE source WHEN 'flights' THEN 8 ELSE 10 END)
          FROM errors WHERE NOT joins), 'scans are not accurate enough';
  ASSERT (SELECT bool_and(p95 <= greatest(3, native_p95 / 3)) FROM errors WHERE joins), 'joins are not accurate enough';
END $$;
