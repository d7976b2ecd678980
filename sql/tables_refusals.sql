\set ECHO none
-- What cannot be maintained is refused, with the reason.
BEGIN;
CREATE TABLE source (g int, key int, ts timestamptz, guide varopt_sample);
CREATE TABLE a_keyed (id int PRIMARY KEY, v int);
CREATE VIEW a_view AS TABLE source;
CREATE MATERIALIZED VIEW a_copy AS TABLE source;
CREATE TEMP TABLE a_temporary (g int);
CREATE UNLOGGED TABLE an_unlogged (g int);
CREATE TABLE a_parent (g int);
CREATE TABLE a_child () INHERITS (a_parent);
CREATE TABLE a_root (g int) PARTITION BY LIST (g);
CREATE TABLE a_partition PARTITION OF a_root DEFAULT;
CREATE FOREIGN DATA WRAPPER nothing;
CREATE SERVER nowhere FOREIGN DATA WRAPPER nothing;
CREATE FOREIGN TABLE a_foreign (g int) SERVER nowhere;
CREATE AGGREGATE look_alike_agg(int) (sfunc = int4pl, stype = int);

CALL verify('queries', $$
  SELECT result LIKE 'ERROR 0A000 %' || reason || '%' AS ok, query, result FROM (VALUES
    ('SELECT count(*) FROM source, few', 'a join'),
    ('SELECT count(*) FROM source JOIN few USING (key)', 'a join'),
    ('SELECT count(*) FROM source UNION SELECT 1', 'UNION'),
    ('WITH s AS (TABLE source) SELECT count(*) FROM s', 'a subquery'),
    ('SELECT count(*) FROM source WHERE g IN (SELECT 1)', 'a subquery'),
    ('SELECT count(*) FROM (TABLE source) s', 'in FROM'),
    ('SELECT count(*) FROM generate_series(1, 2)', 'in FROM'),
    ('SELECT count(*)', 'without FROM'),
    ('SELECT count(*) FROM ONLY source', 'ONLY'),
    ('SELECT count(*) FROM source TABLESAMPLE SYSTEM (1)', 'TABLESAMPLE'),
    ('SELECT count(*) FROM source ORDER BY 1', 'ORDER BY'),
    ('SELECT DISTINCT count(*) FROM source', 'DISTINCT'),
    ('SELECT count(*) FROM source LIMIT 1', 'LIMIT'),
    ('SELECT count(*) FROM source OFFSET 1', 'OFFSET'),
    ('SELECT count(*) FROM source GROUP BY ROLLUP (g)', 'grouping sets'),
    ('SELECT count(*) OVER () FROM source', 'window'),
    ('SELECT generate_series(1, g), count(*) FROM source GROUP BY 1', 'set-returning'),
    ('SELECT g FROM source FOR UPDATE', 'locking'),
    ('SELECT g FROM source GROUP BY g', 'without aggregates'),
    ('SELECT stddev(g) FROM source', 'aggregate stddev'),
    ('SELECT avg(DISTINCT g) FROM source', 'aggregate avg'),
    ('SELECT look_alike_agg(g) FROM source', 'aggregate look_alike_agg'),
    ('SELECT range_sample_guided_agg(g, 1, 8, guide) FROM source', 'guided'),
    ('SELECT count(DISTINCT g) FROM source', 'DISTINCT'),
    ('SELECT sum(g ORDER BY key) FROM source', 'ORDER BY in'),
    ('SELECT grouping(g), count(*) FROM source GROUP BY g', 'GROUPING'),
    ('SELECT v, count(*) FROM a_keyed GROUP BY id', 'not in GROUP BY'),
    ('SELECT count(*) FROM source HAVING sum(random()) > 1', 'function random'),
    ('SELECT count_min_agg(key, g) FROM source', 'size or options'),
    ('SELECT count_min_agg(source) FROM source', 'whole row'),
    ('SELECT count(*) FROM source GROUP BY tableoid', 'system column'),
    ('SELECT sum(random()) FROM source', 'function random'),
    ('SELECT count(*) FILTER (WHERE ts < now()) FROM source', 'function now'),
    ('SELECT count(*) FROM source WHERE current_user = ''x''', 'current'),
    ('SELECT count(*) FROM source GROUP BY ts::text', 'function timestamptz_out'),
    ('SELECT count(*) FROM source GROUP BY extract(timezone FROM ts)', 'function extract'),
    ('SELECT count(*) FROM a_view', 'not an ordinary table'),
    ('SELECT count(*) FROM a_copy', 'not an ordinary table'),
    ('SELECT count(*) FROM a_foreign', 'not an ordinary table'),
    ('SELECT count(*) FROM a_temporary', 'temporary'),
    ('SELECT count(*) FROM an_unlogged', 'unlogged'),
    ('SELECT count(*) FROM a_parent', 'inheritance'),
    ('SELECT count(*) FROM a_child', 'inheritance'),
    ('SELECT count(*) FROM a_partition', 'a partition')) cases (query, reason),
  outcome(format('SELECT summary_table_create(''x'', %L)', query)) result $$);

CALL verify('arguments', $$
  SELECT result LIKE 'ERROR ' || state || '%' AS ok, name, query, result FROM (VALUES
    (NULL, 'SELECT count(*) FROM source', '22004'),
    ('x', NULL, '22004'),
    ('', 'SELECT count(*) FROM source', '22023'),
    (repeat('a b', 30), 'SELECT count(*) FROM source', '22023'),
    ('pg_temp.x', 'SELECT count(*) FROM source', '0A000'),
    ('missing.x', 'SELECT count(*) FROM source', '3F000'),
    ('few', 'SELECT count(*) FROM source', '42P07'),
    ('x', '', '22023'),
    ('x', 'DELETE FROM source', '22023'),
    ('x', 'SELECT count(*) INTO y FROM source', '22023'),
    ('x', 'SELECT count(*) FROM source; SELECT 1', '22023'),
    ('x', 'SELECT count(* FROM source', '42601'),
    ('x', 'SELECT count(*) FROM missing', '42P01'),
    ('x', 'SELECT count(*), count(g) FROM source', '42701')) cases (name, query, state),
  outcome(format('SELECT summary_table_create(%L, %L)', name, query)) result $$);

CALL verify('options', $$ SELECT * FROM refusals('22', $q$
  SELECT summary_table_create('x', 'SELECT count(*) FROM a_root', NULL);
  SELECT summary_table_create('x', 'SELECT count(*) FROM a_root', 'keep=on');
  SELECT summary_table_create('x', 'SELECT count(*) FROM a_root', 'retain=maybe');
  SELECT summary_table_create('x', 'SELECT count(*) FROM source', 'retain=on') $q$) $$);

CALL follow('totals', 'SELECT count(*) FROM source');
CREATE VIEW above AS TABLE totals;
CALL verify('other relations', $$ SELECT * FROM refusals('22023', $q$
  SELECT summary_table_refresh('source'); SELECT summary_table_drop('a_view');
  SELECT summary_table_drop('above'); SELECT summary_table_drop('totals_parts');
  SELECT summary_table_refresh(0); SELECT summary_table_verify('totals_query') $q$) $$);
CALL verify('writes to the parts', $$ SELECT * FROM refusals('42809', $q$
  DELETE FROM totals_parts RETURNING 1; UPDATE totals_parts SET leaf = 0 RETURNING 1 $q$) $$);
SAVEPOINT whole;
ALTER TABLE totals_parts ALTER count TYPE text;
CALL verify('altered parts', $$ SELECT * FROM refusals('0A000', 'TABLE totals; INSERT INTO source VALUES (1) RETURNING 1') $$);
ROLLBACK TO whole;
SET LOCAL transaction_read_only = on;
CALL verify('a read-only transaction', $$ SELECT * FROM refusals('25006', $q$
  SELECT summary_table_refresh('totals'); SELECT summary_table_drop('totals');
  SELECT summary_table_create('x', 'SELECT count(*) FROM source') $q$) $$);
ROLLBACK;
