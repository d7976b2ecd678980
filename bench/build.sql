-- The time and memory that building a summary takes.
\set ON_ERROR_STOP on
\pset footer off
\ir harness.sql
SELECT setseed(0.5) \gset

-- The narrowest table is the quickest to scan, and so the hardest to keep up with.
CREATE UNLOGGED TABLE keys AS
SELECT (random() * 2 ^ 52)::bigint AS k FROM generate_series(1, 10000000);
CREATE UNLOGGED TABLE weighted AS
SELECT k, (40 / (random() + 1e-6) ^ 0.8)::bigint AS w, row_number() OVER ()::int AS n FROM keys;
VACUUM (FREEZE, ANALYZE) keys, weighted;

CREATE TABLE types (type text, size int);
INSERT INTO types VALUES ('varopt_sample', 1024), ('range_sample', 1024), ('count_min', 2048),
  ('count_sketch', 2048), ('inverse_sample', 1024), ('distinct_sample', 1024);

\echo Time for 10 million rows, serial, as a ratio to a sum() of the same table
SELECT type,
       (race(format('SELECT %s_agg(k) FROM keys', type), 'SELECT sum(k) FROM keys', 7)).ratio AS unweighted,
       (race(format('SELECT %s_agg(k, w, %s) FROM weighted', type, size), 'SELECT sum(w) FROM weighted', 7)).ratio AS weighted
FROM types;

\echo Memory beyond that of count(*): bytes for a group of one row, and kB for one large group
CREATE FUNCTION group_memory(type text, rows int, groups int) RETURNS numeric LANGUAGE sql AS $$
  SELECT (hash_memory(format(query, type || '_agg(k)')) - hash_memory(format(query, 'count(*)')))::numeric / groups
  FROM format('SELECT %%s FROM (SELECT * FROM weighted LIMIT %s) t GROUP BY %s',
              rows, CASE groups WHEN 1 THEN 'n > 0' ELSE 'n' END) AS query
$$;
SELECT type, round(group_memory(type, 200000, 200000)) AS "one row",
       round(group_memory(type, 100000, 1) / 1024) AS "10^5 rows",
       round(group_memory(type, 1000000, 1) / 1024) AS "10^6 rows",
       round(group_memory(type, 10000000, 1) / 1024) AS "10^7 rows"
FROM types;
