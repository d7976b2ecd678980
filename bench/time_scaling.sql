-- How the time for the flows changes with processes, rows and groups.
\ir shared/flows.sql
CALL pg_temp.create_flows('less_traffic', :count / 10);
-- A hundred rows to a group, in random order.
CREATE UNLOGGED TABLE crowd AS SELECT floor(random() * :count / 100)::int AS tenant, src, dst, bytes FROM traffic;
CREATE UNLOGGED TABLE smaller_crowd AS SELECT * FROM crowd WHERE tenant < :count / 1000;
VACUUM (FREEZE, ANALYZE) less_traffic, crowd, smaller_crowd;

CREATE FUNCTION pg_temp.speed_up(query text, rounds int) RETURNS numeric LANGUAGE sql AS $$
  SELECT round((pg_temp.best(query, rounds) / pg_temp.best(query, rounds, 'max_parallel_workers_per_gather', '1'))::numeric, 2)
$$;
CREATE FUNCTION pg_temp.growth(call text, grouping_ text, large text, small text, rounds int) RETURNS numeric LANGUAGE sql AS $$
  SELECT round((pg_temp.best(pg_temp.job(call, grouping_, large), rounds) / pg_temp.best(pg_temp.job(call, grouping_, small), rounds))::numeric, 1)
$$;

-- Nothing runs in parallel inside an INSERT or a query that markdown() wraps, so psql carries each row over.
CREATE TEMP TABLE scaled (place int, name text, "two processes: one group" numeric, "by hour" numeric, "by tenant" numeric,
                          "ten times the rows" numeric, "the hours" numeric, "the small groups" numeric);
SELECT format($q$
  SELECT format('INSERT INTO scaled VALUES (%%s, %%L, %%s, %%s, %%s, %%s, %%s, %%s)', %1$s, %2$L,
    pg_temp.speed_up(pg_temp.job(%3$L, 'none'), %4$s), pg_temp.speed_up(pg_temp.job(%3$L, 'hour'), %4$s),
    pg_temp.speed_up(pg_temp.job(%3$L, 'tenant'), %4$s), pg_temp.growth(%3$L, 'none', 'traffic', 'less_traffic', %4$s),
    pg_temp.growth(%3$L, 'hour', 'traffic', 'less_traffic', %4$s), pg_temp.growth(%3$L, 'tenant', 'crowd', 'smaller_crowd', %4$s)) \gexec$q$,
  place, name, call, :rounds)
FROM (SELECT 0 AS place, '`sum(bytes)`' AS name, 'sum(bytes)' AS call
      UNION ALL SELECT * FROM builds WHERE name ~ 'distinct_counter|count_min|varopt|range') t
ORDER BY place \g scaled.psql
\i scaled.psql

SELECT markdown($$
  SELECT name AS type, "two processes: one group", "by hour", "by tenant", "ten times the rows", "the hours", "the small groups"
  FROM scaled ORDER BY place $$) \g time_scaling.md
DROP TABLE less_traffic, crowd, smaller_crowd;
