-- What the benchmarks share. scripts/bench runs this before each of them, in the same session and
-- in the folder where they leave their tables. :full says whether this is the full setting.
\set ON_ERROR_STOP on
\pset format unaligned
\pset tuples_only on
SET jit = off;
SET max_parallel_workers_per_gather = 0;
SET client_min_messages = warning;
SELECT setseed(0.5) \gset

CREATE OR REPLACE FUNCTION seconds(query text) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
  started timestamptz := clock_timestamp();
BEGIN
  EXECUTE query;
  RETURN extract(epoch FROM clock_timestamp() - started);
END $$;

-- Medians of a query's time and of its ratio to a baseline. The baseline runs before and after
-- each round, since a machine's speed drifts.
CREATE OR REPLACE FUNCTION race(query text, baseline text, rounds int, OUT ms float8, OUT ratio numeric)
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
  SELECT 1000 * percentile_cont(0.5) WITHIN GROUP (ORDER BY t),
         round(percentile_cont(0.5) WITHIN GROUP (ORDER BY r)::numeric, 2)
  INTO ms, ratio FROM unnest(times, ratios) AS run (t, r);
END $$;

-- Two significant digits, or more for a number of three digits or more.
CREATE OR REPLACE FUNCTION figure(x float8) RETURNS text LANGUAGE sql STRICT AS $$
  SELECT CASE WHEN x = 0 THEN '0'
              WHEN abs(x) >= 1000 THEN to_char(x, 'FM999,999,999,990')
              ELSE round(x::numeric, greatest(1 - floor(log(abs(x)))::int, 0))::text END
$$;

-- A query's rows as a Markdown table. Columns that start with a digit are aligned right.
CREATE OR REPLACE FUNCTION markdown(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  rows json[];
BEGIN
  EXECUTE format('SELECT array_agg(row_to_json(r)) FROM (%s) r', query) INTO rows;
  RETURN (
    WITH cells AS (
      SELECT line, place, key, coalesce(value, '') AS value
      FROM unnest(rows) WITH ORDINALITY AS r (fields, line), json_each_text(fields) WITH ORDINALITY AS f (key, value, place)),
    lines AS (
      SELECT -1 AS line, place, key AS value FROM cells WHERE line = 1
      UNION ALL SELECT 0, place, CASE WHEN bool_and(value ~ '^([-+]?\d|$)') THEN '---:' ELSE '---' END FROM cells GROUP BY place
      UNION ALL SELECT line, place, value FROM cells)
    SELECT string_agg(text, E'\n' ORDER BY line)
    FROM (SELECT line, '| ' || string_agg(value, ' | ' ORDER BY place) || ' |' AS text FROM lines GROUP BY line) t);
END $$;
