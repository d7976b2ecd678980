-- The memory of a group in an ordinary hash aggregate.
\ir shared/tables.sql
SELECT CASE WHEN :full THEN 30000 ELSE 10000 END AS groups \gset

-- A hundred rows to a group, in random order.
CREATE UNLOGGED TABLE many AS SELECT k, (n % :groups) AS g FROM wide LIMIT 100 * :groups;
CREATE UNLOGGED TABLE singles AS SELECT k, row_number() OVER ()::int AS g FROM keys LIMIT 500000;
VACUUM (FREEZE, ANALYZE) many, singles;

-- The peak memory of a hash aggregate that has all it wants, in bytes.
CREATE FUNCTION pg_temp.memory(query text) RETURNS float8 LANGUAGE plpgsql SET enable_sort = off SET work_mem = '1TB'
SET summaries.scan = off AS $$
DECLARE
  plan jsonb;
BEGIN
  EXECUTE 'EXPLAIN (ANALYZE, TIMING OFF, FORMAT JSON) ' || query INTO plan;
  ASSERT plan #>> '{0,Plan,Strategy}' = 'Hashed' AND plan #>> '{0,Plan,HashAgg Batches}' = '1';
  RETURN 1024 * (plan #>> '{0,Plan,Peak Memory Usage}')::float8;
END $$;

-- For each of the first groups of a table, beyond what count(*) takes.
CREATE FUNCTION pg_temp.group_memory(query text, source text, groups int) RETURNS float8 LANGUAGE sql AS $$
  SELECT (pg_temp.memory(format(query, rows, 'g')) - pg_temp.memory(format('SELECT count(*) FROM %s GROUP BY g', rows))) / groups
  FROM format('%s WHERE g < %s', source, groups) AS rows
$$;

CREATE TEMP TABLE queries AS
SELECT place, name, size IS NOT NULL AS ours, format('SELECT %s FROM %%s GROUP BY %%s', format(build, 'k')) AS query
FROM contenders;

CREATE TEMP TABLE held AS
SELECT name AS type,
       figure(pg_temp.group_memory(query, 'singles', CASE WHEN ours THEN 500000 ELSE 5000 END)) AS "bytes for a group of one row",
       figure(pg_temp.group_memory(query, 'many', CASE WHEN ours THEN :groups ELSE 5000 END) / 1024) AS "kB for one of 100",
       figure(pg_temp.memory(format(query, 'keys_1m', 'k < 0')) / 1024) AS "kB for one of 10⁶",
       CASE WHEN :full THEN figure(pg_temp.memory(format(query, 'keys', 'k < 0')) / 1024) END AS "kB for one of 10⁷"
FROM queries ORDER BY place;
SELECT markdown('TABLE held') \g memory.md
DROP TABLE many, singles;
