-- How accurate are samples of real tables? Run it with `make example`.
--
-- It needs two tables:
--   weblog (net inet, ts timestamp, bytes bigint)     requests, from the SEC's EDGAR Log File Data Set
--   cities (lon float8, lat float8, population bigint)  places, from GeoNames
\set ON_ERROR_STOP on
SET jit = off;
SET max_parallel_workers_per_gather = 0;
-- These tables are too small for the planner to choose a parallel plan unaided.
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SELECT setseed(0.5) \gset

\echo Bytes served from 09:00 to 12:00, exactly and from a sample of 1024 keys, built serially:
SELECT sum(bytes) FILTER (WHERE ts >= '2017-01-01 09:00' AND ts < '2017-01-01 12:00') AS exact,
       range_sum_bounds(range_sample_agg(ts, bytes, 1024, 'seed=1'), 0.95,
                        tsrange('2017-01-01 09:00', '2017-01-01 12:00')) AS "(estimate, low, high)"
FROM weblog;

\echo People from 10°W to 30°E and 35°N to 60°N, in a parallel plan:
SET max_parallel_workers_per_gather = 2;
PREPARE europe AS
SELECT sum(population) FILTER (WHERE lon BETWEEN -10 AND 30 AND lat BETWEEN 35 AND 60) AS exact,
       range_sum_bounds(range_sample_agg((lon, lat), population, 1024), 0.95,
                        numrange(-10, 30, '[]'), numrange(35, 60, '[]')) AS "(estimate, low, high)"
FROM cities;
EXPLAIN (COSTS OFF) EXECUTE europe;
EXECUTE europe;

CREATE TYPE inetrange AS RANGE (subtype = inet);
CREATE TYPE floatrange AS RANGE (subtype = float8);

-- Builds a sample of size 1024 in each way, three times, and asks each for 200 random boxes. A box
-- spans two random rows. `y` is NULL for a key of one dimension.
CREATE FUNCTION measure(source text, weight text, x text, x_range text, y text, y_range text)
RETURNS TABLE (method text, rms_error numeric, bounds_width numeric, bounds_held numeric)
LANGUAGE plpgsql SET max_parallel_workers_per_gather = 0 AS $$
DECLARE
  key text := CASE WHEN y IS NULL THEN 'x' ELSE '(x, y)' END;
  box text := CASE WHEN y IS NULL THEN 'xs' ELSE 'xs, ys' END;
  build text;
  plan text;
BEGIN
  EXECUTE format('CREATE TABLE points AS
                  SELECT %I AS x, %I AS y, %I::float8 AS w, row_number() OVER (ORDER BY random()) AS n
                  FROM %I', x, coalesce(y, x), weight, source);
  EXECUTE format($q$
    CREATE TABLE boxes AS
    SELECT %I(x0, x1, '[]') AS xs, %I(y0, y1, '[]') AS ys,
           (SELECT sum(w) FROM points WHERE x BETWEEN x0 AND x1 AND y BETWEEN y0 AND y1) AS truth
    FROM (SELECT least(a.x, b.x) AS x0, greatest(a.x, b.x) AS x1,
                 least(a.y, b.y) AS y0, greatest(a.y, b.y) AS y1
          FROM points a JOIN points b ON b.n = a.n + 200 WHERE a.n <= 200) corners$q$,
    x_range, coalesce(y_range, x_range));

  FOR method, build IN VALUES
    ('oblivious', 'SELECT varopt_sample_agg(%1$s, w, 1024, %2$L) FROM points'),
    ('shuffled', 'SELECT range_sample_agg(%1$s, w, 1024, %2$L) FROM points'),
    ('sorted', 'SELECT range_sample_agg(%1$s, w, 1024, %2$L ORDER BY x, y) FROM points'),
    ('parallel', 'SELECT range_sample_agg(%1$s, w, 1024, %2$L) FROM points'),
    ('union of 2', 'SELECT summary_union_agg(part) FROM
       (SELECT range_sample_agg(%1$s, w, 1024, %2$L) AS part FROM points GROUP BY n %% 2) parts'),
    ('union of 30', 'SELECT summary_union_agg(part) FROM
       (SELECT range_sample_agg(%1$s, w, 1024, %2$L) AS part FROM points GROUP BY n %% 30) parts'),
    ('two passes', 'SELECT range_sample_guided_agg(%1$s, w, 1024,
       (SELECT varopt_sample_agg(%1$s, w, 5120, %2$L) FROM points), %2$L) FROM points'),
    ('in memory', 'SELECT range_sample_agg(%1$s, w, 1024, %2$L || '', mode=memory'') FROM points')
  LOOP
    IF method = 'parallel' THEN
      SET LOCAL max_parallel_workers_per_gather = 2;
      EXECUTE 'EXPLAIN (FORMAT JSON) ' || format(build, key, '') INTO plan;
      ASSERT plan LIKE '%"Partial Mode": "Finalize"%', 'the plan merges no partial aggregates';
    END IF;
    EXECUTE format('CREATE TABLE samples AS SELECT unnest(ARRAY[(%s), (%s), (%s)]) AS s',
                   format(build, key, 'seed=1'), format(build, key, 'seed=2'), format(build, key, 'seed=3'));
    SET LOCAL max_parallel_workers_per_gather = 0;
    EXECUTE format($q$
      SELECT round(sqrt(avg(((estimate - truth) / tau) ^ 2))::numeric, 2),
             round(avg((high - low) / tau)::numeric, 1),
             round(avg((truth BETWEEN low AND high)::int), 3)
      FROM (SELECT s, (summary_info(s) ->> 'threshold')::float8 AS tau FROM samples OFFSET 0) samples,
           boxes, range_sum_bounds(s, 0.95, %s)$q$, box)
    INTO rms_error, bounds_width, bounds_held;
    RETURN NEXT;
    DROP TABLE samples;
  END LOOP;
  DROP TABLE points, boxes;
END $$;

CREATE TABLE accuracy AS
SELECT source || ' ' || concat_ws(', ', x, y) AS data, 1 + (y IS NOT NULL)::int AS dimensions, m.*
FROM (VALUES ('weblog', 'bytes', 'ts', 'tsrange', NULL, NULL),
             ('cities', 'population', 'lon', 'floatrange', NULL, NULL),
             ('weblog', 'bytes', 'net', 'inetrange', 'ts', 'tsrange'),
             ('cities', 'population', 'lon', 'floatrange', 'lat', 'floatrange'))
       AS cases (source, weight, x, x_range, y, y_range),
     measure(source, weight, x, x_range, y, y_range) m;

\echo Error and width of the 95% bounds over random ranges, in units of the threshold:
SELECT data, method, rms_error, bounds_width, bounds_held FROM accuracy;
