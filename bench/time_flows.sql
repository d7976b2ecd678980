-- The main job: summaries of a partitioned table of flows, whole, by hour and by tenant, beside
-- hll and tdigest where the server has them.
\ir shared/flows.sql

-- The baseline runs again for every fourth summary, since a machine's speed drifts.
CREATE FUNCTION pg_temp.column_of(grouping_ text, rounds int, setting text DEFAULT 'jit', value text DEFAULT 'off')
RETURNS TABLE (place int, ratio text) LANGUAGE plpgsql AS $$
DECLARE
  build record;
  baseline float8;
BEGIN
  FOR build IN SELECT * FROM builds ORDER BY 1 LOOP
    IF build.place % 4 = 1 THEN baseline := pg_temp.best(pg_temp.job('sum(bytes)', grouping_), rounds, setting, value); END IF;
    IF build.place = 1 THEN RETURN QUERY VALUES (0, figure(1000 * baseline) || ' ms'); END IF;
    RETURN QUERY VALUES (build.place, round((pg_temp.best(pg_temp.job(build.call, grouping_), rounds, setting, value) / baseline)::numeric, 2)::text);
  END LOOP;
END $$;

\set file time_flows_ :version .md
SELECT markdown(format($$
  SELECT coalesce(name, '`sum(bytes)`') AS "ratio to `sum()`", a.ratio AS "one group", b.ratio AS "by hour", c.ratio AS "by tenant",
         d.ratio AS "by tenant, 256 MB", e.ratio AS "one group, node off"
  FROM pg_temp.column_of('none', %1$s) a JOIN pg_temp.column_of('hour', %1$s) b USING (place)
  JOIN pg_temp.column_of('tenant', %1$s) c USING (place) JOIN pg_temp.column_of('tenant', %1$s, 'work_mem', '256MB') d USING (place)
  JOIN pg_temp.column_of('none', %1$s, 'summaries.scan', 'off') e USING (place)
  LEFT JOIN builds USING (place) ORDER BY place $$, :rounds)) \g :file
