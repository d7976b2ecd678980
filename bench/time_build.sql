-- The time that one summary of a whole table takes, beside the exact SQL that it replaces.
\ir shared/tables.sql

CREATE FUNCTION pg_temp.ratio(query text, source text, rounds int, workers int) RETURNS numeric
LANGUAGE plpgsql SET max_parallel_workers_per_gather = 0 SET parallel_setup_cost = 0 AS $$
DECLARE
  plan text;
BEGIN
  PERFORM set_config('max_parallel_workers_per_gather', workers::text, true);
  EXECUTE 'EXPLAIN (FORMAT JSON) ' || format(query, source) INTO plan;
  IF (plan LIKE '%"Gather%') <> (workers > 0) THEN RETURN NULL; END IF;
  RETURN (race(format(query, source), format('SELECT sum(k) FROM %s', source), rounds)).ratio;
END $$;

-- One worker and the leader make two processes. A cell is empty where there is no parallel plan.
CREATE TEMP TABLE timed AS SELECT place, name, 'SELECT ' || format(build, 'k') || ' FROM %s' AS query, false AS exact FROM contenders;
INSERT INTO timed VALUES
  (101, 'exact: `count(DISTINCT k)`', 'SELECT count(DISTINCT k) FROM %s', true),
  (102, 'exact: `percentile_disc`', 'SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY k) FROM %s', true),
  (103, 'exact: top keys by `GROUP BY`', 'SELECT k, count(*) FROM %s GROUP BY k ORDER BY 2 DESC LIMIT 10', true),
  (104, 'exact: inverse distribution', 'SELECT n, count(*) FROM (SELECT count(*) AS n FROM %s GROUP BY k) t GROUP BY n', true),
  (105, 'exact: one range sum', 'SELECT count(*) FROM %s WHERE k BETWEEN 1e15::bigint AND 2e15::bigint', true);

CREATE TEMP TABLE ratios (place int, name text, "10⁶ rows" numeric, "10⁷" numeric, "10⁸" numeric,
                          "10⁶, parallel" numeric, "10⁷, parallel" numeric, "10⁸, parallel" numeric);
-- A statement for each row, since nothing runs in parallel inside an INSERT.
SELECT format($q$
  SELECT format('INSERT INTO ratios VALUES (%%s, %%L, %%L, %%L, %%L, %%L, %%L, %%L)', %1$s, %2$L,
    pg_temp.ratio(%3$L, 'keys_1m', %4$s + 2, 0), CASE WHEN %5$L THEN pg_temp.ratio(%3$L, 'keys', %4$s, 0) END,
    CASE WHEN %6$L THEN pg_temp.ratio(%3$L, 'keys_100m', 1, 0) END,
    pg_temp.ratio(%3$L, 'keys_1m', %4$s + 2, 1), CASE WHEN %5$L THEN pg_temp.ratio(%3$L, 'keys', %4$s, 1) END,
    CASE WHEN %6$L THEN pg_temp.ratio(%3$L, 'keys_100m', 1, 1) END) \gexec$q$,
  place, name, query, CASE WHEN exact THEN 1 ELSE least(:rounds, 5) END, :full, :full AND NOT exact)
FROM timed ORDER BY place \g timed.psql
\i timed.psql

SELECT markdown($$
  SELECT name AS "ratio to `sum()`", "10⁶ rows", "10⁷", "10⁸", "10⁶, parallel", "10⁷, parallel", "10⁸, parallel"
  FROM ratios ORDER BY place $$) \g time_build.md
