-- What the benchmarks share. A figure is a ratio to a baseline in the same run.
SET jit = off;
SET max_parallel_workers_per_gather = 0;
SET client_min_messages = warning;

CREATE FUNCTION seconds(query text) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
  started timestamptz := clock_timestamp();
BEGIN
  EXECUTE query;
  RETURN extract(epoch FROM clock_timestamp() - started);
END $$;

-- Runs the baseline before and after each run of the query, since a machine's speed drifts.
CREATE FUNCTION race(query text, baseline text, rounds int, OUT ms numeric, OUT ratio numeric)
LANGUAGE plpgsql AS $$
DECLARE
  times float8[];
  ratios float8[];
  earlier float8 := seconds(baseline);
  later float8;
BEGIN
  FOR i IN 1..rounds LOOP
    times[i] := seconds(query);
    later := seconds(baseline);
    ratios[i] := 2 * times[i] / (earlier + later);
    earlier := later;
  END LOOP;
  SELECT round(1000 * percentile_cont(0.5) WITHIN GROUP (ORDER BY t)::numeric),
         round(percentile_cont(0.5) WITHIN GROUP (ORDER BY r)::numeric, 2)
  INTO ms, ratio FROM unnest(times, ratios) AS run (t, r);
END $$;

-- What a hash aggregate holds at its end, in bytes.
CREATE FUNCTION hash_memory(query text) RETURNS bigint LANGUAGE plpgsql
SET enable_sort = off SET work_mem = '64GB' AS $$
DECLARE
  plan jsonb;
BEGIN
  EXECUTE 'EXPLAIN (ANALYZE, TIMING OFF, FORMAT JSON) ' || query INTO plan;
  ASSERT plan #>> '{0,Plan,Strategy}' = 'Hashed' AND plan #>> '{0,Plan,HashAgg Batches}' = '1';
  RETURN 1024 * (plan #>> '{0,Plan,Peak Memory Usage}')::bigint;
END $$;
