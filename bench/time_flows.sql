-- The main job: summaries of a partitioned table of flows, whole, by hour and by tenant, beside
-- hll and tdigest where the server has them.
\ir shared/flows.sql

CREATE TEMP TABLE ways (way int, grouping_ text, setting text, value text);
INSERT INTO ways VALUES (1, 'none', 'jit', 'off'), (2, 'hour', 'jit', 'off'), (3, 'tenant', 'jit', 'off'),
                        (4, 'tenant', 'work_mem', '256MB'), (5, 'none', 'summaries.scan', 'off');

-- A round runs every query once, so a slow spell of the machine spoils only one of a query's runs.
-- The baseline, at place 0, also runs again for every fourth summary.
CREATE TEMP TABLE times (way int, place int, time float8);
CREATE PROCEDURE pg_temp.run_round() LANGUAGE plpgsql AS $$
DECLARE
  run record;
BEGIN
  FOR run IN SELECT * FROM ways, builds ORDER BY way, place LOOP
    IF run.place % 4 = 1 THEN
      INSERT INTO times VALUES (run.way, 0, pg_temp.best(pg_temp.job('sum(bytes)', run.grouping_), 1, run.setting, run.value));
    END IF;
    INSERT INTO times VALUES (run.way, run.place, pg_temp.best(pg_temp.job(run.call, run.grouping_), 1, run.setting, run.value));
  END LOOP;
END $$;
SELECT 'CALL pg_temp.run_round()' FROM generate_series(1, CASE WHEN :full THEN 3 ELSE 1 END) \gexec

CREATE TEMP TABLE cells AS
SELECT place, array_agg(CASE place WHEN 0 THEN figure(1000 * time) || ' ms' ELSE round((time / baseline)::numeric, 2)::text END ORDER BY way) AS cell
FROM (SELECT way, place, min(time) AS time, first_value(min(time)) OVER (PARTITION BY way ORDER BY place) AS baseline
      FROM times GROUP BY way, place) best
GROUP BY place;

\set file time_flows_ :version .md
SELECT markdown($$
  SELECT coalesce(name, '`sum(bytes)`') AS "ratio to `sum()`", cell[1] AS "one group", cell[2] AS "by hour", cell[3] AS "by tenant",
         cell[4] AS "by tenant, 256 MB", cell[5] AS "one group, node off"
  FROM cells LEFT JOIN builds USING (place) ORDER BY place $$) \g :file
