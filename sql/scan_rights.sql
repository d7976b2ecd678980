\set ECHO none
-- Custom Scan (Summarize) shows a user no more than the ordinary plan does.
LOAD 'summaries';
BEGIN;
SET LOCAL max_parallel_workers_per_gather = 0;
CREATE ROLE regress_scanner;

-- A third of the rows are hidden, on every page.
CREATE TABLE guarded AS SELECT i, i % 3 = 0 AS hidden, i % 4 AS part, i AS secret FROM generate_series(1, 900) i;
CREATE TABLE guarded_parts (LIKE guarded) PARTITION BY RANGE (i);
CREATE TABLE guarded_low PARTITION OF guarded_parts FOR VALUES FROM (1) TO (400);
CREATE TABLE guarded_high PARTITION OF guarded_parts DEFAULT;
INSERT INTO guarded_parts TABLE guarded;
ANALYZE guarded, guarded_parts;
ALTER TABLE guarded ENABLE ROW LEVEL SECURITY;
ALTER TABLE guarded_parts ENABLE ROW LEVEL SECURITY;
CREATE POLICY open_rows ON guarded USING (NOT hidden);
CREATE POLICY open_rows ON guarded_parts USING (NOT hidden);
GRANT SELECT (i, part) ON guarded, guarded_parts TO regress_scanner;
CREATE VIEW barred WITH (security_barrier) AS SELECT i, part FROM guarded WHERE NOT hidden;
GRANT SELECT ON barred TO regress_scanner;

CREATE TABLE timed AS
SELECT i, i::int8 AS i8, 1::int2 AS i2, timestamp '2026-01-01' AS ts FROM generate_series(1, 900) i;
GRANT SELECT ON timed TO regress_scanner;

-- It is cheap, so that the planner would like to call it first.
CREATE FUNCTION leak(i int) RETURNS int IMMUTABLE COST 0.0001 LANGUAGE plpgsql AS $$
BEGIN
  IF i % 3 = 0 THEN
    RAISE 'saw the hidden row %', i;
  END IF;
  RETURN i;
END $$;

CREATE FUNCTION is_summarized(query text) RETURNS bool LANGUAGE sql AS $$
  SELECT plan_of(query) @? '$.**."Custom Plan Provider" ? (@ == "Summarize")'
$$;
CREATE FUNCTION ordinary_outcome(query text) RETURNS text LANGUAGE sql SET summaries.scan = off AS $$
  SELECT outcome(query)
$$;

-- Queries that the other user may not run. Each is explained here, to see that the node serves it.
CREATE TABLE forbidden AS
SELECT topic, query, is_summarized(query) FROM (VALUES
  ('column', 'SELECT count_min_agg(secret) FROM guarded'),
  ('column', 'SELECT count_min_agg(secret) FROM guarded_parts'),
  ('column', 'SELECT count_min_agg(i, secret, 8) FROM guarded'),
  ('column', 'SELECT count_min_agg(i) FILTER (WHERE secret > 0) FROM guarded'),
  ('column', 'SELECT count_min_agg(i) FROM guarded WHERE secret > 0'),
  ('column', 'SELECT count_min_agg(i, 8) FROM guarded GROUP BY secret'),
  ('column', 'SELECT count_min_agg(g) FROM guarded g'),
  ('column', 'SELECT count_min_agg(i) FROM guarded_low'),
  ('aggregate', 'SELECT count_sketch_agg(i) FROM guarded'),
  ('aggregate', 'SELECT count_sketch_agg(i) FROM guarded WHERE i < 0 GROUP BY part'),
  ('aggregate', 'SELECT count_min_agg(i), bit_xor(i) FROM guarded'),
  -- The node computes these three without the executor's expressions.
  ('function', 'SELECT count_min_agg(i, i8, 8) FROM timed'),
  ('function', $$ SELECT count_min_agg(i) FROM timed GROUP BY date_trunc('day', ts) $$),
  ('function', 'SELECT count_min_agg(i) FROM timed GROUP BY i2')) v (topic, query);
GRANT SELECT ON forbidden TO regress_scanner;
REVOKE EXECUTE ON FUNCTION count_sketch_agg(anyelement), bit_xor(int), float8(int8), date_trunc(text, timestamp),
  int2eq FROM PUBLIC;

CALL verify('the leaky function notices a hidden row', $$
  SELECT * FROM refusals('P0001', 'SELECT count_min_agg(i) FROM guarded WHERE leak(i) > 0') $$);
PREPARE total AS SELECT summary_total(count_min_agg(i)) FROM guarded;
CALL verify('the owner''s summary has all rows', $$ SELECT outcome('EXECUTE total') = '900' AS ok $$);

SET LOCAL ROLE regress_scanner;
CALL verify('another user''s has only the rows of the policy, also from the owner''s cached plan', $$
  SELECT is_summarized('EXECUTE total') AND outcome('EXECUTE total') = '600' AS ok $$);
CALL verify('a leaky function sees no hidden row, wherever it stands', $$
  SELECT query, outcome(query), is_summarized(query) AND outcome(query) = '600' AS ok
  FROM unnest('{guarded, guarded_parts}'::text[]) source, unnest(ARRAY[
         'SELECT summary_total(count_min_agg(i)) FROM %s WHERE leak(i) > 0',
         'SELECT summary_total(count_min_agg(leak(i))) FROM %s',
         'SELECT summary_total(count_min_agg(i, sign(leak(i)), 8)) FROM %s',
         'SELECT summary_total(count_min_agg(i) FILTER (WHERE leak(i) > 0)) FROM %s',
         'SELECT summary_total(count_min_agg(i, 8)) FROM %s GROUP BY leak(i) > 0']) template,
       format(template, source) query $$);
CALL verify('nor through a security barrier', $$
  SELECT outcome('SELECT summary_total(count_min_agg(i)) FROM barred WHERE leak(i) > 0') = '600' AS ok $$);

CREATE TEMP VIEW refused AS
SELECT is_summarized AND starts_with(result, 'ERROR 42501') AND result = ordinary AS ok, topic, is_summarized, result, ordinary, query
FROM forbidden, outcome(query) result, ordinary_outcome(query) ordinary;
CALL verify('a column or partition without SELECT is refused as by the ordinary plan',
            $$ SELECT * FROM refused WHERE topic = 'column' $$);
CALL verify('so is an aggregate without EXECUTE', $$ SELECT * FROM refused WHERE topic = 'aggregate' $$);
CALL verify('and a cast, a time bucket or an equality without it', $$ SELECT * FROM refused WHERE topic = 'function' $$);

SET LOCAL row_security = off;
CALL verify('with row_security off, the query is refused', $$
  SELECT * FROM refusals('42501', 'SELECT count_min_agg(i) FROM guarded') $$);
ROLLBACK;
