CREATE OR REPLACE FUNCTION explained(query text, options text) RETURNS jsonb LANGUAGE plpgsql
SET max_parallel_workers_per_gather = 0 AS $$
DECLARE
  plan jsonb;
BEGIN
  EXECUTE format('EXPLAIN (%s, FORMAT JSON) %s', options, query) INTO plan;
  RETURN plan->0;
END $$;

-- The factor by which the planner misjudges the rows that a SELECT count(*) counts.
CREATE OR REPLACE FUNCTION q_error(query text, actual float8) RETURNS float8 LANGUAGE sql AS $$
  SELECT greatest(planned / actual, actual / planned)
  FROM (SELECT greatest((explained(query, 'COSTS') #>> '{Plan,Plans,0,Plan Rows}')::float8, 1) AS planned OFFSET 0) p
$$;
