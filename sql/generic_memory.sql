\set ECHO none
-- Memory is visible to PostgreSQL, and follows the data that is held.
SET max_parallel_workers_per_gather = 0;
SET jit = off;
SET summaries.scan = off;  -- that node has tests of its own
BEGIN;
CREATE FUNCTION hash_usage(query text, OUT bytes bigint, OUT batches int) LANGUAGE sql AS $$
  SELECT (plan->'Peak Memory Usage')::bigint * 1024, (plan->'HashAgg Batches')::int
  FROM plan_of(query, 'ANALYZE, TIMING OFF') plan $$;

-- The sort's buffers come and go, so they must be too small to hide a leak.
SET LOCAL work_mem = '256kB';
-- A leak of 8 bytes for each of 200,000 groups would show.
CALL verify_types('one-row groups leave nothing behind', $$
  SELECT max(used) - min(used) < 1 << 20 AS ok_flat,
         count(used) = 4 AS ok_measured,
         sum(total) = max(i) AS ok_total,
         max(used) - min(used) AS growth
  FROM (SELECT i, summary_total({T}_agg(i, {small_size})) AS total,
               CASE WHEN i % quarter = quarter / 2 THEN backend_bytes() END AS used
        FROM (SELECT generate_series(1, 4 * quarter) AS i, quarter
              FROM (VALUES (50000)) v (quarter) ORDER BY 1) r
        GROUP BY i, quarter) g $$);

CALL verify_types('nor do scalar calls', $$
  SELECT max(used) - min(used) < 1 << 20 AND sum(total) = 3 * 6000 AS ok
  FROM (SELECT summary_total(summary_add(s, {key (i, 'x'::text) else i / 7.0}) || s) AS total,
               CASE WHEN i % 1000 = 0 THEN backend_bytes() END AS used
        FROM many, (SELECT {T}_agg({key (0, ''::text) else 0.5}, {small_size}) AS s) a) r $$);

SET LOCAL enable_sort = off;
SET LOCAL work_mem = '1GB';
CALL verify_types('a one-row group is small', $$
  SELECT bytes <= 6000::bigint * {group_bytes} + (2 << 20) AS ok, bytes
  FROM hash_usage('SELECT {T}_agg(i, {small_size}) FROM many GROUP BY i') $$);

-- A linear type holds no long keys.
CALL verify_types('the keys that are held are counted', $$
  SELECT bytes >= 6000 * 1024 AS ok, bytes
  FROM hash_usage('SELECT {T}_agg(repeat(md5(i::text), 32)) FROM many GROUP BY i % 100')
  $$, $$keeps_keys AND exact_while_fits AND weights <> 'signed'$$);

SET LOCAL work_mem = '64kB';
CALL verify_types('groups spill when work_mem is low', $$
  SELECT batches > 1 AS ok FROM hash_usage('SELECT {T}_agg(i, {small_size}) FROM many GROUP BY key') $$);

-- Every group has its first row before any has its second.
CALL verify_types('groups that grow late lose nothing', $$
  SELECT summary_total({T}_agg({key repeat(key::text, 20) else key ^ 9}, weight, 4 * {small_size})) = sum({weight weight else 1}) AS ok
  FROM many GROUP BY i % 200 $$);
ROLLBACK;
