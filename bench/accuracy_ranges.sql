-- The experiment of Cohen, Cormode and Duffield's "Structure-Aware Sampling": the error of queries
-- that are made of disjoint boxes.
-- Needs the real tables.
\ir shared/curves.sql
SELECT CASE WHEN :full THEN 8 ELSE 1 END AS seeds, CASE WHEN :full THEN 50 ELSE 8 END AS queries \gset

CREATE TEMP TABLE errors (data text, shape text, parts int, method text, size int, bytes int, error float8);
CREATE TYPE pg_temp.inetrange AS RANGE (subtype = inet);

-- Boxes are drawn over the numbers x and y, and turned into constraints on the key.
\set data 'weblog (net, ts)'
\set dimensions 2
\set key '(net, ts)'
\set columns 'xs, ys'
CREATE TEMP TABLE points AS
SELECT net, ts, ((net - inet '0.0.0.0') / 256)::float8 AS x, extract(epoch FROM ts)::float8 AS y, bytes::float8 AS w
FROM weblog;
CREATE FUNCTION pg_temp.net(x float8) RETURNS inet RETURN inet '0.0.0.0' + 256 * ceil(x)::bigint;
CREATE FUNCTION pg_temp.ts(y float8) RETURNS timestamp RETURN to_timestamp(ceil(y)) AT TIME ZONE 'UTC';
\set constraints 'pg_temp.inetrange(pg_temp.net(x0), pg_temp.net(x1)) AS xs, tsrange(pg_temp.ts(y0), pg_temp.ts(y1)) AS ys'
\ir shared/box_queries.sql
\ir shared/box_trials.sql

\set data 'cities (lon, lat)'
\set key '(x, y)'
CREATE TEMP TABLE points AS SELECT lon AS x, lat AS y, population::float8 AS w FROM cities;
\set constraints 'numrange(x0::numeric, x1::numeric) AS xs, numrange(y0::numeric, y1::numeric) AS ys'
\ir shared/box_queries.sql
\ir shared/box_trials.sql

-- Whole seconds of the day spare a count_min the twenty levels of a timestamp's microseconds.
\set data 'weblog ts'
\set dimensions 1
\set key second
\set columns xs
CREATE TEMP TABLE points AS
SELECT second::int, second::float8 AS x, 0::float8 AS y, bytes::float8 AS w
FROM weblog, extract(epoch FROM ts::time) second;
\set constraints 'int4range(ceil(x0)::int, ceil(x1)::int) AS xs'
\ir shared/box_queries.sql
\ir shared/box_trials.sql

INSERT INTO trials SELECT data || ', ' || shape, method, size, bytes, error FROM errors WHERE parts = 10;
\copy (TABLE curves) TO ranges_by_bytes.csv CSV DELIMITER ';'
COPY (SELECT data || ', ' || shape, method, parts, avg(error) FROM errors WHERE size = 1000
      GROUP BY 1, 2, 3 ORDER BY 1, 2, 3) TO STDOUT CSV DELIMITER ';' \g ranges_by_boxes.csv

SELECT markdown($$
  SELECT data, shape AS boxes,
         pg_temp.at_budget(panel, 'one pass', 1e4) AS "one pass",
         pg_temp.at_budget(panel, 'two passes', 1e4) AS "two passes",
         pg_temp.at_budget(panel, 'in memory', 1e4) AS "in memory",
         pg_temp.at_budget(panel, 'oblivious', 1e4) AS oblivious,
         pg_temp.at_budget(panel, 'TABLESAMPLE', 1e4) AS "`TABLESAMPLE`",
         pg_temp.at_budget(panel, 'count-min', 1e4) AS "count-min"
  FROM (SELECT DISTINCT data, shape, data || ', ' || shape AS panel FROM errors) panels ORDER BY data, shape
$$) \g accuracy_ranges.md
