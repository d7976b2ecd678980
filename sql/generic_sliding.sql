\set ECHO none
SET client_min_messages = error;  -- some sizes here come from columns, which gives a warning
-- Linear types slide a window by taking rows out, and each frame has the plain aggregate's bytes.
\set linear 'weights = ''signed'''
SET jit = off;
BEGIN;
-- Rows 20 to 29 are all skipped, so that frames empty and fill again.
CREATE TABLE gappy AS
SELECT i, CASE WHEN i % 7 <> 0 AND i NOT BETWEEN 20 AND 24 THEN key END AS key,
       CASE WHEN i % 11 <> 0 AND i NOT BETWEEN 25 AND 29 THEN i % 5 - 2 END::float8 AS weight
FROM many WHERE i <= 70;
CREATE TABLE frames (first int, last int);
INSERT INTO frames VALUES (0, 0), (-3, 0), (-6, -4), (2, 5), (-40, 1), (0, 100);

CREATE FUNCTION frames_differ(call text, source text) RETURNS TABLE (ok bool, first int, last int, result text)
LANGUAGE sql AS $$
  SELECT result = '0', first, last, result FROM frames, outcome(format($q$
    SELECT count(*) FILTER (WHERE framed::bytea IS DISTINCT FROM
                                  (SELECT (%1$s)::bytea FROM %2$s WHERE i - w.i BETWEEN %3$s AND %4$s))
    FROM (SELECT i, %1$s OVER (ORDER BY i ROWS BETWEEN %5$s AND %6$s) AS framed FROM %2$s) w $q$,
    call, source, first, last,
    abs(first) || CASE WHEN first < 0 THEN ' PRECEDING' ELSE ' FOLLOWING' END,
    abs(last) || CASE WHEN last < 0 THEN ' PRECEDING' ELSE ' FOLLOWING' END)) result
$$;

CALL verify_types('frames of rows', $$
  SELECT f.*, call FROM unnest(ARRAY[
    '{T}_agg(key)', '{T}_agg({key key::text else key / 7.0}, 2)', '{T}_agg(key, 8, ''seed=3'')', '{T}_agg(key, weight, 1)',
    '{T}_agg({key repeat(key::text, 7) else key ^ 9}, weight / 10, 8, ''decimals=1'')',
    '{T}_agg(key, weight, 8) FILTER (WHERE i % 3 = 0)']) call, frames_differ(call, 'gappy') f $$, :'linear');
CALL verify('frames of rows with ranges', $$
  SELECT * FROM frames_differ('count_min_agg(key, weight, 8, ''depth=1, ranges=on'')',
                              '(SELECT * FROM gappy WHERE i <= 30) g') $$);

CALL run_for_types($$
  CREATE TABLE parts_{T} AS
  SELECT i, s, CASE WHEN i % 9 < 2 THEN {T}_new(64) ELSE s END AS untyped,
         CASE WHEN i % 13 = 0 THEN summary_resize(s, 1 << i / 13) ELSE s END AS mixed
  FROM (SELECT i, {T}_agg(key + n, weight, 64) AS s
        FROM gappy, generate_series(1, 9) n WHERE i <= 45 GROUP BY i) p $$, :'linear');
CALL verify_types('frames of stored summaries, some of them new', $$
  SELECT f.*, part FROM unnest(ARRAY['s', 'untyped']) part,
       frames_differ(format('summary_union_agg(%s)', part), 'parts_{T}') f $$, :'linear');
CALL verify_types('a frame grows back when a smaller summary leaves it', $$
  SELECT * FROM frames_differ('summary_union_agg(mixed)', 'parts_{T}') $$, :'linear' || ' AND merges_sizes');

CALL verify_types('a frame refuses sizes that differ', $$ SELECT * FROM refusals('22',
  'SELECT {T}_agg(key, 8 + i / 50) OVER (ORDER BY i ROWS 3 PRECEDING) FROM few OFFSET 55') $$, :'linear');

-- An argument is computed as its row enters and as it leaves, and not once for each frame.
SET LOCAL track_functions = 'all';
CREATE FUNCTION counted(value anyelement) RETURNS anyelement STABLE LANGUAGE plpgsql
AS 'BEGIN RETURN value; END';
CREATE FUNCTION calls_in(query text) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
  before bigint := coalesce(pg_stat_get_xact_function_calls('counted'::regproc), 0);
BEGIN
  EXECUTE query;
  RETURN pg_stat_get_xact_function_calls('counted'::regproc) - before;
END $$;
CALL verify_types('a sliding window costs two steps for each row', $$
  SELECT calls BETWEEN 60 AND 120 AS ok, call, calls
  FROM unnest(ARRAY['{T}_agg(counted(key))', '{T}_agg(counted(key), weight, 8, '''')',
                    'summary_union_agg(counted(summary_add({T}_new(), key)))']) call,
       calls_in(format('SELECT %s OVER (ORDER BY i ROWS 20 PRECEDING) FROM few', call)) calls $$, :'linear');
CALL verify_types('every aggregate of the type has an inverse', $$
  SELECT aggminvtransfn <> 0 AS ok, aggfnoid::regprocedure
  FROM pg_aggregate JOIN pg_proc p ON p.oid = aggfnoid WHERE prorettype = '{T}'::regtype $$, :'linear');
ROLLBACK;
