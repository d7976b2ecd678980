\set ECHO none
-- Drawn queries on drawn tables give the same answers with Custom Scan (Summarize) as without it.
-- The generator is in test/differential. The environment can ask for another seed, or more rounds:
--
--   SCAN_SEED=7 SCAN_ROUNDS=5000 make installcheck REGRESS='setup scan_differential'
\set seed 1
\set rounds 224
\set rounds_per_table 32
\getenv seed SCAN_SEED
\getenv rounds SCAN_ROUNDS

LOAD 'summaries';
SET client_min_messages = warning;
SET jit = off;
SET TIME ZONE 'UTC';
CREATE SCHEMA differential;
SET search_path = differential, public;
\i test/differential/draws.sql
\i test/differential/tables.sql
\i test/differential/queries.sql
\i test/differential/rounds.sql

CALL verify('the times lie around real changes of offset', $$
  SELECT zone, at, (at AT TIME ZONE zone) - ((at - interval '1 s') AT TIME ZONE zone) <> '1 s' AS ok
  FROM changes, unnest(moments) at $$);

-- A third of the tables are vacuumed, so that their pages are all visible, and one in seven has no
-- statistics.
SELECT format('CALL draw_table(%s, %s)', :seed, number),
       CASE WHEN number % 3 = 0 THEN 'VACUUM drawn' END,
       CASE WHEN number % 7 <> 6 THEN 'ANALYZE drawn' END,
       format('CALL play_table(%s, %s, %s)', :seed, first, least(first + :rounds_per_table, :rounds) - 1)
FROM generate_series(0, :rounds - 1, :rounds_per_table) first,
     LATERAL (SELECT first / :rounds_per_table AS number) n \gexec

SELECT string_agg(concat_ws(E'\n', format('seed %s, round %s, %s, then in %s', :seed, round, form, next_zone),
                            settings, query, difference), E'\n\n') AS differences
FROM (SELECT * FROM rounds WHERE difference IS NOT NULL ORDER BY round LIMIT 3) r \gset
\if :{?differences}
  CALL report('the rows and errors are the same with the node on and off', :'differences');
\else
  CALL report('the rows and errors are the same with the node on and off', NULL);
\endif

-- The rest shows that the rounds did what they are for.
CALL verify('only the queries that were given a fault fail', $$
  SELECT round, error, error IS NULL AS ok FROM rounds WHERE NOT has_fault $$);
CALL verify('most of those do', $$
  SELECT count(error), count(*), count(error) > count(*) / 2 AS ok FROM rounds WHERE has_fault $$);
CALL verify('the node ran and gave rows in most rounds of each layout', $$
  SELECT layout, count(*) FILTER (WHERE served), count(*), count(*) FILTER (WHERE served) > count(*) / 2 AS ok
  FROM served GROUP BY layout $$);
CALL verify('and in some of each form', $$ SELECT form, bool_or(served) AS ok FROM served GROUP BY form $$);
CALL verify('the tables had compressed and out-of-line values, HOT chains and added columns', $$
  SELECT trait, bool_or(is_present) AS ok FROM traits GROUP BY trait $$);

-- With 64kB a pass writes four files, so a sixth pass reads a file that came from another.
CALL verify('each way to run happened', $$
  SELECT way, outcome('SELECT count(*) FROM nodes WHERE ' || condition)::int > 0 AS ok FROM (VALUES
    ('spilling', $c$ node @@ '$."Disk Usage" > 0' $c$),
    ('spilling again what was spilled',
     $c$ split IS NULL AND settings ~ '''64kB' AND node @@ '$.Passes > 5 && $."Actual Loops" == 1' $c$),
    ('split by pages', $c$ split = 'pages' AND plan @? '$.**."Workers Launched" ? (@ > 0)' $c$),
    ('split by groups', $c$ split = 'groups' AND plan @? '$.**."Workers Launched" ? (@ > 0)' $c$),
    ('spilling in parallel', $c$ split IS NOT NULL AND node @@ '$."Disk Usage" > 0' $c$),
    ('without the leader', $c$ split IS NOT NULL AND settings ~ 'participation = off' $c$),
    ('with no workers', $c$ split IS NOT NULL AND plan @? '$.**."Workers Launched" ? (@ == 0)' $c$),
    ('rescans', $c$ split IS NULL AND form = 'lateral' AND node @@ '$."Actual Loops" > 1' $c$),
    ('rescans in parallel', $c$ split IS NOT NULL AND form = 'rejoined' $c$),
    ('a node for each partition', $c$ round IN (SELECT round FROM nodes GROUP BY 1 HAVING count(*) > 1) $c$),
    ('pruning at run time', $c$ node @? '$.**."Subplans Removed" ? (@ > 0)' $c$)
  ) ways (way, condition) $$);

DROP SCHEMA differential CASCADE;
