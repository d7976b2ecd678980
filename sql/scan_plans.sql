\set ECHO none
-- When Custom Scan (Summarize) is chosen, and what it reports of its work.
LOAD 'summaries';
SET client_min_messages = warning;
SET jit = off;
SET synchronize_seqscans = off;
SET max_parallel_workers_per_gather = 0;
SET TIME ZONE 'UTC';
CREATE SCHEMA scanned;
SET search_path = scanned, public;

-- A row every ten seconds, for 56 hours.
CREATE TABLE events WITH (autovacuum_enabled = off) AS
SELECT i, timestamptz '2026-01-01' + i * interval '10 s' AS ts, i % 4 AS part, i * 7919 % 3001 AS key,
       (i % 2)::bit AS unhashable
FROM generate_series(0, 19999) i;
CREATE INDEX ON events (i);
CREATE TABLE parted (LIKE events) PARTITION BY LIST (part);
CREATE TABLE parted_low PARTITION OF parted FOR VALUES IN (0, 1) WITH (autovacuum_enabled = off);
CREATE TABLE parted_high PARTITION OF parted FOR VALUES IN (2, 3) WITH (autovacuum_enabled = off);
INSERT INTO parted TABLE events;
CREATE ACCESS METHOD other_method TYPE TABLE HANDLER heap_tableam_handler;
CREATE TABLE other USING other_method AS TABLE many;
CREATE AGGREGATE own_sum(int) (SFUNC = int4pl, STYPE = int);
ANALYZE events, parted, other;

\i test/shared/plans.sql

-- Whether the node is in the plan of each query, ended by a semicolon.
CREATE FUNCTION choices(queries text, settings text DEFAULT '') RETURNS TABLE (query text, chosen bool)
LANGUAGE sql AS $$
  SELECT query, node_in(plan_with(settings, query, 'COSTS OFF')) IS NOT NULL
  FROM regexp_split_to_table(queries, '\s*;\s*') query WHERE query <> ''
$$;

CREATE PROCEDURE verify_served(claim text, queries text) LANGUAGE sql AS $$
  CALL verify('serves ' || claim, format('SELECT query, chosen AS ok FROM choices(%L)', queries))
$$;
CREATE PROCEDURE verify_left(claim text, queries text, settings text DEFAULT '') LANGUAGE sql AS $$
  CALL verify('leaves ' || claim, format('SELECT query, NOT chosen AS ok FROM choices(%L, %L)', queries, settings))
$$;

-- When it is chosen.
CALL verify_types('serves every type, with and without groups', $$
  SELECT query, chosen AS ok
  FROM choices('SELECT {T}_agg(key) FROM events; SELECT {T}_agg(key, i, 64) FROM events GROUP BY part') $$);
CALL verify_served('a partitioned table', 'SELECT count_min_agg(key) FROM parted GROUP BY part');
CALL verify_served('WHERE, FILTER and HAVING', $$
  SELECT count_min_agg(key) FROM events WHERE key % 3 = 0 AND ts > '2026-01-02';
  SELECT count_min_agg(key) FILTER (WHERE part = 1) FROM events;
  SELECT part FROM events GROUP BY part HAVING summary_total(count_min_agg(key)) > 5 $$);
CALL verify_served('hashable keys', $$
  SELECT count_min_agg(key) FROM events GROUP BY part::text, part::numeric, ARRAY[part];
  SELECT count_min_agg(key) FROM events GROUP BY date_trunc('hour', ts), part $$);
CALL verify_served('built-in aggregates beside a summary', $$
  SELECT count_min_agg(key), count(*), avg(i), max(ts), array_agg(i) FROM events GROUP BY part $$);
CALL verify_served('a table whose index would not pay', 'SELECT count_min_agg(key) FROM events WHERE i > 5');

CALL verify_left('all to the ordinary plan when summaries.scan is off',
  'SELECT count_min_agg(key) FROM events', 'SET LOCAL summaries.scan = off');
CALL verify_left('groups when enable_hashagg is off',
  'SELECT count_min_agg(key) FROM events GROUP BY part', 'SET LOCAL enable_hashagg = off');
CALL verify_left('a query without a summary', 'SELECT count(*), sum(key) FROM events GROUP BY part');
CALL verify_left('another access method', 'SELECT count_min_agg(key) FROM other');
CALL verify_left('an index scan that is cheaper', 'SELECT count_min_agg(key) FROM events WHERE i < 50');
CALL verify_left('grouping sets', $$
  SELECT count_min_agg(key) FROM events GROUP BY ROLLUP (part);
  SELECT count_min_agg(key), GROUPING(part) FROM events GROUP BY part $$);
CALL verify_left('DISTINCT and ORDER BY in an aggregate', $$
  SELECT count_min_agg(DISTINCT key) FROM events;
  SELECT count_min_agg(key ORDER BY i) FROM events;
  SELECT count_min_agg(key), count(DISTINCT key) FROM events;
  SELECT count_min_agg(key), percentile_disc(0.5) WITHIN GROUP (ORDER BY key) FROM events $$);
CALL verify_left('a key that cannot be hashed', 'SELECT count_min_agg(key) FROM events GROUP BY unhashable');
CALL verify_left('a user''s aggregate', 'SELECT count_min_agg(key), own_sum(part) FROM events');
CALL verify_left('a volatile argument', 'SELECT count_min_agg(key, ceil(random()), 8) FROM events');
CALL verify_left('what is not a scan of one table', $$
  SELECT count_min_agg(e.key) FROM events e JOIN many USING (i);
  SELECT count_min_agg(i) FROM generate_series(1, 1000) i;
  SELECT count_min_agg(key) FROM events TABLESAMPLE SYSTEM (50) $$);

-- The planner takes each distinct time for an hour of its own.
CALL verify('hours are counted from the span of the times, and the table is not sorted', $$
  SELECT ours->'Plan Rows', theirs->'Plan Rows', node_in(ours) @@ '$."Plan Rows" >= 56 && $."Plan Rows" <= 57' AS ok_rows,
         NOT ours @? '$.**."Sort Key"' AS ok_no_sort,
         theirs @? '$.**."Sort Key"' AS ok_their_sort
  FROM (VALUES ($q$ SELECT count_min_agg(key) FROM events GROUP BY date_trunc('hour', ts) $q$)) q (query),
       plan_with('', query, 'COSTS') ours, plan_with('SET LOCAL summaries.scan = off', query, 'COSTS') theirs $$);
CALL verify('nor is it sorted to give the hours in order', $$
  SELECT node_in(plan) IS NOT NULL AND NOT node_in(plan) @? '$.**."Sort Key"' AS ok
  FROM plan_of($q$ SELECT date_trunc('hour', ts), count_min_agg(key) FROM events GROUP BY 1 ORDER BY 1 $q$) plan $$);

-- What EXPLAIN ANALYZE shows.
CALL verify('the rows that came in, the groups, those that HAVING removed, and the memory', $$
  SELECT node - 'Plans', node @> '{"Rows Summarized": 10000, "Groups": 4, "Actual Rows": 3, "Group Key": ["part"],
                                   "Rows Removed by Filter": 1, "Passes": 1, "Disk Usage": 0}'
                         AND node @@ '$."Peak Memory Usage" > 0' AS ok
  FROM node_in(plan_with('', 'SELECT count_min_agg(key) FROM events WHERE i % 8 < 4
                              GROUP BY part HAVING min(i) > 0')) node $$);

CREATE FUNCTION scan_counts(plan jsonb) RETURNS jsonb LANGUAGE sql AS $$
  SELECT jsonb_agg(jsonb_build_array(scan->'Relation Name', scan->'Actual Rows', scan->'Actual Loops',
                                     scan->'Rows Removed by Filter'))
  FROM jsonb_path_query(plan, 'strict $.** ? (@."Node Type" == "Seq Scan" || @."Node Type" == "Append")') scan
$$;
CALL verify('the scans'' rows, loops and removed rows are as without the node', $$
  SELECT query, scan_counts(ours), node_in(ours) IS NOT NULL AND scan_counts(ours) = scan_counts(theirs) AS ok
  FROM unnest(ARRAY[
         'SELECT count_min_agg(key) FROM events',
         'SELECT count_min_agg(key) FROM events WHERE key % 1000 = 1',
         'SELECT count_min_agg(key) FROM events WHERE key < 0',
         'SELECT count_min_agg(key) FROM events WHERE key > 9 GROUP BY key % 3',
         'SELECT count_min_agg(key) FROM parted WHERE key % 3 = 0 GROUP BY part',
         'SELECT (SELECT count_min_agg(key) FROM parted WHERE part = n AND key > n) FROM generate_series(0, 2) n']) query,
       plan_with('', query) ours, plan_with('SET LOCAL summaries.scan = off', query) theirs $$);

\set parallel 'SET LOCAL max_parallel_workers_per_gather = 2; SET LOCAL parallel_setup_cost = 0; SET LOCAL min_parallel_table_scan_size = 0;'
CALL verify('a parallel plan counts the rows of all its processes', format($$
  SELECT node - 'Plans', node @> '{"Split By": "pages", "Rows Summarized": 20000}' AS ok
  FROM node_in(plan_with(%L, 'SELECT count_min_agg(key, 8) FROM events')) node $$, :'parallel'));
-- Every process reads all pages, so this split is chosen where reading is cheap.
\set by_groups :parallel ' SET LOCAL seq_page_cost = 0; SET LOCAL cpu_tuple_cost = 0.0001;'
CALL verify('split by groups, it builds each group once', format($$
  SELECT node - 'Plans', node @> '{"Split By": "groups", "Rows Summarized": 20000, "Groups": 56}' AS ok
  FROM node_in(plan_with(%L, $q$ SELECT count_min_agg(key) FROM events GROUP BY date_trunc('hour', ts) $q$)) node $$,
  :'by_groups'));

CALL verify('a rescan with the same parameters does not read the table again', $$
  SELECT node - 'Plans', node @> '{"Actual Loops": 3, "Rows Summarized": 20000, "Groups": 12}' AS ok
  FROM node_in(plan_with('SET LOCAL enable_material = off; SET LOCAL enable_hashjoin = off; SET LOCAL enable_mergejoin = off',
    'SELECT * FROM generate_series(1, 3) n LEFT JOIN (SELECT part, count_min_agg(key) FROM events GROUP BY 1) g ON n <> part')) node $$);
CALL verify('nor does one whose new parameter only HAVING uses', $$
  SELECT node - 'Plans', node @> '{"Actual Loops": 3, "Rows Summarized": 20000}' AS ok
  FROM node_in(plan_with('', 'SELECT (SELECT part FROM events GROUP BY 1 HAVING summary_total(count_min_agg(key)) > n LIMIT 1)
                              FROM generate_series(1, 3) n')) node $$);
CALL verify('a new parameter in an argument gives new groups', $$
  SELECT n, (SELECT summary_total(count_min_agg(key, n, 8)) FROM events GROUP BY part LIMIT 1) = 5000 * n AS ok
  FROM generate_series(1, 3) n $$);
CALL verify('HAVING tests its cheapest condition first', $$
  SELECT count(*) = 1000 AS ok
  FROM (SELECT FROM events GROUP BY i % 19000 HAVING summary_total(count_min_agg(key, 8)) / (count(*) - 1) > 0 AND count(*) > 1) g $$);
CALL verify('two volatile keys that look alike stay apart', $$
  SELECT count(*) = 4 AND count(s) = 4 AS ok
  FROM (SELECT random() < 0.5, random() < 0.5, count_min_agg(key, 8) AS s FROM events GROUP BY 1, 2) g $$);
CALL verify('the table is not split by groups if processes could disagree', format($$
  SELECT query, node->>'Split By', node->>'Split By' IS DISTINCT FROM 'groups' AS ok
  FROM unnest(ARRAY[$q$ SELECT gen_random_uuid(), gen_random_uuid(), count_min_agg(key) FROM events GROUP BY date_trunc('hour', ts) $q$,
                    $q$ SELECT count_min_agg(key) FROM events
                        GROUP BY date_trunc('hour', ts), part IN (SELECT part FROM few WHERE gen_random_uuid() > uuid_in(textout(repeat('8', 32)))) $q$]) query,
       node_in(plan_with(%L, query)) node $$, :'by_groups'));
CALL verify('a costly argument is shared among workers', $$
  SELECT plan, plan @? '$.** ? (@."Node Type" == "Gather")' AS ok
  FROM plan_with('SET LOCAL max_parallel_workers_per_gather = 2; SET LOCAL min_parallel_table_scan_size = 0;
                  CREATE FUNCTION costly(int) RETURNS int IMMUTABLE STRICT PARALLEL SAFE COST 10000 LANGUAGE internal AS ''int4abs''',
                 'SELECT distinct_counter_agg(costly(key)) FROM events') plan $$);
CREATE TABLE lists AS SELECT i, ARRAY[i] AS list FROM events;
CALL verify('expanded values leave nothing behind', $$
  SELECT max(used) - min(used) < 1 << 20 AS ok_flat,
         count(used) = 4 AS ok_measured,
         count_min_agg(1, 8) IS NOT NULL AS ok_summarized
  FROM (SELECT CASE WHEN i % 5000 = 1 THEN (SELECT public.backend_bytes() WHERE i > 0) END AS used
        FROM lists WHERE cardinality(list || 1) > 1) r $$);
CALL verify('a cursor does not make it sort the table', $$
  SELECT plan, node_in(plan) IS NOT NULL AS ok
  FROM plan_with('', 'DECLARE c NO SCROLL CURSOR FOR SELECT range_sample_agg(i) FROM events GROUP BY i % 100', 'COSTS') plan $$);

-- Memory. All 100 groups begin with one row, and each then grows by a row in a hundred. The node
-- checks its memory after a page, and a context grows by a block of up to a sixteenth of work_mem,
-- so it may pass its limit by that, and by the one group that it builds beside the backlogs.
-- One group is resident even if it needs more than the half that is set aside for residents.
CREATE VIEW growing AS
SELECT i % 100 AS grp, distinct_sample_agg(i, 200) AS s, varopt_sample_agg(i, 200) AS v, array_agg(i) AS rows
FROM events GROUP BY 1;
CREATE TABLE long_events AS SELECT generate_series(0, 99999) AS i;
CREATE VIEW growing_more AS
SELECT i % 100 AS grp, distinct_sample_agg(i, 200) AS s, varopt_sample_agg(i, 200) AS v FROM long_events GROUP BY 1;
CALL verify('groups that grow late stay near work_mem times hash_mem_multiplier', $$
  SELECT work_mem, multiplier, peak, needed, one_group,
         needed > 2 * work_mem * multiplier AND peak <= greatest(work_mem * multiplier, work_mem * multiplier / 2 + one_group) * 17 / 16 + one_group AS ok
  FROM (VALUES (128, 1), (256, 1), (256, 2)) v (work_mem, multiplier),
       LATERAL (SELECT node_in(plan_with(format('SET LOCAL work_mem = %s; SET LOCAL hash_mem_multiplier = %s',
                                                work_mem, multiplier), 'TABLE growing_more'))) n (node),
       LATERAL (SELECT (node->'Peak Memory Usage')::int AS peak) p,
       (SELECT (node_in(plan_with('SET LOCAL work_mem = 65536', 'TABLE growing_more'))->'Peak Memory Usage')::int) m (needed),
       (SELECT (node_in(plan_with('', 'SELECT * FROM growing_more WHERE grp = 0'))->'Peak Memory Usage')::int) o (one_group) $$);
CALL verify('groups that collect their rows are built one at a time', $$
  SELECT node - 'Plans', (node->'Peak Memory Usage')::int < 4096 AS ok
  FROM node_in(plan_with('SET LOCAL work_mem = 2048',
    'SELECT distinct_counter_agg(i, 64), string_agg(repeat(''x'', 100), '''') FROM long_events GROUP BY i % 100')) node $$);
CALL verify('so are those whose size is not known in advance', $$
  SELECT node - 'Plans', (node->'Peak Memory Usage')::int < 4096 AS ok
  FROM node_in(plan_with('SET LOCAL work_mem = 2048',
    'SELECT count_min_agg(i, 1, (SELECT 8192)) FROM long_events GROUP BY i / 2500')) node $$);
CALL verify('hash_mem_multiplier decides whether they spill', $$
  SELECT multiplier, node->'Disk Usage', node @@ '$."Disk Usage" > 0 && $.Passes > 1' = (multiplier = 1) AS ok
  FROM (VALUES (1), (100)) v (multiplier),
       node_in(plan_with('SET LOCAL work_mem = 64; SET LOCAL hash_mem_multiplier = ' || multiplier, 'TABLE growing')) node $$);

SET work_mem = '64kB';
SET hash_mem_multiplier = 1;
CALL verify('a group that was spilled sees its rows in the table''s order', $$
  SELECT grp, summary_total(s) = 200 AND rows = ARRAY(SELECT generate_series(grp, 19999, 100)) AS ok FROM growing $$);
CALL verify('so does one of a great many, whose rows were dealt to the files one by one', $$
  SELECT count(*) = 5000 AND bool_and(summary_total(s) = 20 AND rows = ARRAY(SELECT generate_series(grp, 99999, 5000))) AS ok
  FROM (SELECT i % 5000 AS grp, count_min_agg(i, 8) AS s, array_agg(i) AS rows FROM long_events GROUP BY 1) g $$);

-- The counts are taken inside the transaction, whose end would remove any files.
CREATE VIEW own_files AS
SELECT count(*) FROM pg_ls_tmpdir() WHERE starts_with(name, format('pgsql_tmp%s.', pg_backend_pid()));
BEGIN;
DECLARE spilled NO SCROLL CURSOR FOR TABLE growing;
MOVE 1 FROM spilled;
CALL verify('a query that spills has temporary files', 'SELECT count, count > 0 AS ok FROM own_files');
MOVE ALL FROM spilled;
CALL verify('they are gone after its last row', 'SELECT count, count = 0 AS ok FROM own_files');
DECLARE abandoned NO SCROLL CURSOR FOR TABLE growing;
MOVE 1 FROM abandoned;
CLOSE abandoned;
CALL verify('or when it is given up', 'SELECT count, count = 0 AS ok FROM own_files');
SELECT outcome('SELECT count_min_agg(key, 1 / (19999 - i), 64) FROM events GROUP BY i % 100') AS failure \gset
CALL verify('or when it fails', format($$
  SELECT count, count = 0 AND starts_with(%L, 'ERROR 22012') AS ok FROM own_files $$, :'failure'));
COMMIT;
RESET work_mem;
RESET hash_mem_multiplier;

CALL verify('pg_stat counts every visible row that is read', $$
  SELECT query, read, chosen AND read = 20000 AS ok
  FROM choices('SELECT count_min_agg(key) FROM events; SELECT count_min_agg(key) FROM events WHERE key = 1;
                SELECT count_min_agg(key) FROM parted GROUP BY part'),
       rows_read(query, substring(query, 'FROM (\w+)')) read $$);
BEGIN;
SELECT pg_stat_get_xact_numscans('events'::regclass) AS scans \gset
SELECT count_min_agg(key, 8) FROM events \gset
CALL verify('and one scan', format($$ SELECT pg_stat_get_xact_numscans('events'::regclass) - %s = 1 AS ok $$, :scans));
COMMIT;

-- No EXPLAIN reaches inside summary_table_create. But the node tests a whole page's rows before it
-- takes the arguments of any, while the ordinary plan goes row by row. A sequence shows which it was.
CREATE TABLE three AS SELECT generate_series(1, 3) AS i;
CREATE SEQUENCE tests;
CREATE FUNCTION tested(i int) RETURNS bool IMMUTABLE LANGUAGE plpgsql
AS $$ BEGIN RETURN setval('scanned.tests', i) > 0; END $$;
CREATE FUNCTION last_tested(i int) RETURNS int IMMUTABLE LANGUAGE plpgsql
AS $$ BEGIN RETURN currval('scanned.tests'); END $$;
\set query 'SELECT count_min_agg(i, last_tested(i), 8) AS s FROM three WHERE tested(i)'
SELECT summary_table_create('by_pages', :'query') \gset
SET summaries.scan = off;
SELECT summary_table_create('by_rows', :'query') \gset
RESET summaries.scan;
CALL verify('summary_table_create builds with the node', $$
  SELECT summary_total(p.s), summary_total(r.s), summary_total(p.s) = 3 + 3 + 3 AND summary_total(r.s) = 1 + 2 + 3 AS ok
  FROM by_pages p, by_rows r $$);

DROP SCHEMA scanned CASCADE;
DROP ACCESS METHOD other_method;
