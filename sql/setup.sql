\set ECHO none
-- The extension, the list of its types, and the helpers that the other files use.
CREATE EXTENSION summaries;

-- A row here puts a type through every generic_*.sql file and through test/server.
CREATE TABLE summary_types (
  name text PRIMARY KEY,
  default_size int NOT NULL,
  min_size int NOT NULL,
  max_size int NOT NULL,
  -- The tests also use twice and four times this size.
  small_size int NOT NULL,
  -- Signed weights are exact integers. A type with none takes a time in their place: see timed().
  weights text NOT NULL CHECK (weights IN ('non-negative', 'whole', 'signed', 'none')),
  -- A hashed type has the same bytes whatever the plan. A deterministic one ignores a seed.
  method text NOT NULL CHECK (method IN ('random', 'hashed', 'deterministic')),
  merges_sizes bool NOT NULL,
  resizes bool NOT NULL,
  -- Whether it is exact for as many distinct keys of weight 1 as its size.
  exact_while_fits bool NOT NULL,
  -- Whether it has summary_items. All but hashed types must.
  keeps_keys bool NOT NULL CHECK (keeps_keys OR method = 'hashed'),
  -- The most memory that a group of one row may take at small_size.
  group_bytes int NOT NULL,
  -- The weight of `key` in `s`, or NULL if the type cannot tell.
  weight_of text,
  -- A summary_bounds at `confidence`, where `s` has the keys 1 to `n`. NULL if the type has none.
  bounds text,
  -- What those bounds should hold: an aggregate of `key`, `weight` and `n`.
  truth text,
  -- Whether the estimate beside those bounds is unbiased.
  unbiased bool NOT NULL,
  -- The keys that it takes. Intervals count as numbers.
  keys text NOT NULL DEFAULT 'any' CHECK (keys IN ('any', 'numbers')),
  -- Whether a hashed type places a key by its value instead, and so ignores a seed.
  by_value bool NOT NULL DEFAULT false,
  -- The release that brought it.
  since int[] NOT NULL DEFAULT '{1,0}'
);

INSERT INTO summary_types VALUES
  ('varopt_sample', 1024, 1, 1 << 24, 8, 'non-negative', 'random', true, true, true, true, 1024,
   'range_sum(s, key)', 'range_sum_bounds(s, confidence, int4range(1, n / 3 + 2))',
   'sum(weight) FILTER (WHERE key < n / 3 + 2)', true),
  ('range_sample', 1024, 1, 1 << 22, 8, 'non-negative', 'random', true, true, true, true, 1024,
   'range_sum(s, key)', 'range_sum_bounds(s, confidence, int4range(1, n / 3 + 2))',
   'sum(weight) FILTER (WHERE key < n / 3 + 2)', true),
  ('count_min', 2048, 1, 1 << 24, 8, 'signed', 'hashed', false, true, false, false, 512,
   'estimate_frequency(s, key)', 'estimate_frequency_bounds(s, confidence, 1)',
   'sum(weight) FILTER (WHERE key = 1)', false),
  ('count_sketch', 2048, 1, 1 << 24, 8, 'signed', 'hashed', false, true, false, false, 512,
   'estimate_frequency(s, key)', 'estimate_frequency_bounds(s, confidence, 1)',
   'sum(weight) FILTER (WHERE key = 1)', true),
  ('inverse_sample', 1024, 1, 1 << 20, 8, 'signed', 'hashed', true, true, false, true, 512,
   NULL, 'inverse_cumulative_bounds(s, confidence, 3)', 'avg((weight >= 3)::int)::float8', true),
  ('distinct_sample', 1024, 1, 1 << 24, 8, 'non-negative', 'hashed', true, true, true, true, 512,
   NULL, 'estimate_distinct_bounds(s, confidence)', 'count(*)', true),
  ('frequent_items', 1024, 1, 1 << 22, 8, 'non-negative', 'deterministic', true, true, true, true, 512,
   'estimate_frequency(s, key)', 'estimate_frequency_bounds(s, confidence, 1)',
   'sum(weight) FILTER (WHERE key = 1)', false),
  ('concise_sample', 1024, 2, 1 << 22, 8, 'whole', 'random', true, true, true, true, 512,
   'estimate_frequency(s, key)', 'estimate_frequency_bounds(s, confidence, 1)',
   'sum(weight) FILTER (WHERE key = 1)', true),
  ('counting_sample', 1024, 2, 1 << 22, 8, 'whole', 'random', true, true, true, true, 512,
   'estimate_frequency(s, key)', 'estimate_frequency_bounds(s, confidence, 1)',
   'sum(weight) FILTER (WHERE key = 1)', true),
  ('distinct_counter', 4096, 1, 1 << 20, 64, 'non-negative', 'hashed', true, true, false, false, 512,
   NULL, 'estimate_distinct_bounds(s, confidence)', 'count(*)', true),
  -- A full filter cannot count, so sql/bloom_filter.sql checks for bias up to the size.
  ('bloom_filter', 100000, 1, 1 << 28, 8, 'non-negative', 'hashed', false, false, false, false, 512,
   NULL, 'estimate_distinct_bounds(s, confidence)', 'count(*)', false);
INSERT INTO summary_types VALUES
  ('quantile_sketch', 128, 1, 1 << 16, 8, 'signed', 'hashed', true, true, false, false, 512,
   'range_sum(s, key)', 'range_sum_bounds(s, confidence, int4range(1, n / 3 + 2))',
   'sum(weight) FILTER (WHERE key < n / 3 + 2)', false, 'numbers', true, '{1,1}'),
  ('lp_sample', 32, 1, 1024, 8, 'signed', 'hashed', true, true, true, true, 512,
   NULL, NULL, NULL, false, 'any', false, '{1,1}'),
  ('window_sample', 1024, 1, 1 << 18, 8, 'none', 'hashed', true, true, true, false, 512,
   NULL, $$estimate_distinct_bounds(summary_since(s, '-infinity'), confidence)$$, 'count(*)', true,
   'any', false, '{1,1}');
-- Some tests install an earlier release.
DELETE FROM summary_types USING pg_extension
WHERE extname = 'summaries' AND since > string_to_array(extversion, '.')::int[];

-- Rewrites the calls in a query for a window_sample: a row's weight, or else 1, becomes its time.
-- The times are few, so that the rows fix the bytes. sql/window_*.sql have rows with many.
CREATE FUNCTION timed(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  nested text := '[^][()]';
  argument text;
BEGIN
  FOR depth IN 1..3 LOOP
    nested := format('(?:[^][()]|[[(]%s*[])])', nested);
  END LOOP;
  argument := format('(?:[^][(),]|[[(]%s*[])])+', nested);
  -- The second argument is a weight if a size follows it. Options are no size.
  query := regexp_replace(query, format('(window_sample_agg\(%1$s), (%1$s)(?=,(?!%2$s))', argument,
                                        '[^,)]*(?:''|options|L)'), '\1, to_timestamp(\2)', 'g');
  query := regexp_replace(query, format('(window_sample_agg\(%s)(?=\)|, (?!to_timestamp))', argument), '\1, to_timestamp(1)', 'g');
  query := regexp_replace(query, format('(summary_add\(%1$s,%1$s), (%1$s)(?=\))', argument), '\1, to_timestamp(\2)', 'g');
  RETURN regexp_replace(query, format('(summary_add\(%1$s,%1$s)(?=\))', argument), '\1, to_timestamp(1)', 'g');
END $$;

-- A query for each type that meets a condition. {T} becomes the type's name, {column} that column
-- of its row, and {seed} an options literal that makes it repeatable. {key A else B} becomes A for a
-- type that takes any key, and B for one that takes only numbers. {weight A else B} becomes B for a
-- type without weights, and A for the others.
CREATE FUNCTION for_types(template text, among text DEFAULT 'true')
RETURNS TABLE (type text, query text) LANGUAGE plpgsql AS $$
DECLARE
  facts jsonb;
  fact record;
BEGIN
  FOR facts IN EXECUTE
    format('SELECT to_jsonb(t) FROM summary_types t WHERE %s ORDER BY name', among)
  LOOP
    type := facts->>'name';
    query := replace(replace(template, '{T}', type), '{seed}',
                     quote_literal(CASE facts->>'method' WHEN 'deterministic' THEN '' ELSE 'seed=1' END));
    query := regexp_replace(query, '[{]key ([^{}]*) else ([^{}]*)[}]',
                            CASE facts->>'keys' WHEN 'any' THEN '\1' ELSE '\2' END, 'g');
    query := regexp_replace(query, '[{]weight ([^{}]*) else ([^{}]*)[}]',
                            CASE facts->>'weights' WHEN 'none' THEN '\2' ELSE '\1' END, 'g');
    FOR fact IN SELECT * FROM jsonb_each_text(facts) LOOP
      query := replace(query, '{' || fact.key || '}', coalesce(fact.value, 'NULL'));
    END LOOP;
    query := CASE facts->>'weights' WHEN 'none' THEN timed(query) ELSE query END;
    RETURN NEXT;
  END LOOP;
  IF type IS NULL THEN
    RAISE 'no type meets the condition %', among;
  END IF;
END $$;

CREATE PROCEDURE run_for_types(template text, among text DEFAULT 'true') LANGUAGE plpgsql AS $$
DECLARE
  statement text;
BEGIN
  FOR statement IN SELECT query FROM for_types(template, among) LOOP
    EXECUTE statement;
  END LOOP;
END $$;

-- A query gives a row for each case, with a column `ok`. One with several claims names a column
-- `AS ok_something` for each. This returns the first rows that are not ok, or NULL. It is an error to
-- give no rows.
CREATE FUNCTION failures(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  cases bigint;
  failed text[];
  claims text := string_agg(name[1], ' AND ') FROM regexp_matches(query, ' AS (ok_\w+)', 'g') name;
BEGIN
  BEGIN
    EXECUTE format('SELECT count(*), array_agg(left(to_json(c)::text, 400)) FILTER (WHERE (%s) IS NOT TRUE)
                    FROM (%s) c', coalesce(claims, 'ok'), query) INTO cases, failed;
  EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE || ' ' || SQLERRM;
  END;
  IF cases = 0 THEN
    RAISE 'no cases were checked by %', query;
  END IF;
  RETURN array_to_string(failed[:10], E'\n');
END $$;

CREATE PROCEDURE report(claim text, failed text) LANGUAGE plpgsql AS $$
BEGIN
  IF failed IS NULL THEN
    RAISE INFO 'ok: %', claim;
  ELSE
    RAISE INFO E'FAILED: %\n%', claim, failed;
  END IF;
END $$;

CREATE PROCEDURE verify(claim text, query text) LANGUAGE sql AS $$
  CALL report(claim, failures(query))
$$;

CREATE PROCEDURE verify_types(claim text, template text, among text DEFAULT 'true')
LANGUAGE plpgsql AS $$
DECLARE
  failed text := string_agg(type || ': ' || failures(query), E'\n') FROM for_types(template, among);
BEGIN
  CALL report(claim, failed);
END $$;

-- The first value that a query returns, or its SQLSTATE and message.
CREATE FUNCTION outcome(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  result text;
BEGIN
  EXECUTE query INTO result;
  RETURN result;
EXCEPTION WHEN OTHERS THEN
  RETURN 'ERROR ' || SQLSTATE || ' ' || SQLERRM;
END $$;

-- Each statement, ended by a semicolon, must fail with an SQLSTATE that starts with `state`.
CREATE FUNCTION refusals(state text, statements text)
RETURNS TABLE (ok bool, statement text, result text) LANGUAGE sql AS $$
  SELECT starts_with(result, 'ERROR ' || state), statement, result
  FROM regexp_split_to_table(statements, '\s*;\s*') statement, outcome(statement) result
  WHERE statement <> ''
$$;

CREATE FUNCTION plan_of(query text, options text DEFAULT 'COSTS OFF') RETURNS jsonb
LANGUAGE plpgsql AS $$
DECLARE
  plan jsonb;
BEGIN
  EXECUTE format('EXPLAIN (%s, FORMAT JSON) %s', options, query) INTO plan;
  RETURN plan->0->'Plan';
END $$;

-- Whether the plan merges partial aggregates, be they from Summarize or from the ordinary node.
CREATE FUNCTION aggregates_in_parts(query text) RETURNS bool LANGUAGE sql AS $$
  SELECT plan_of(query) @? '$.** ? (@."Partial Mode" == "Finalize")'
$$;

-- For the rest of the transaction, so that even a small table gets a parallel plan.
CREATE PROCEDURE make_workers_free() LANGUAGE sql AS $$
  SET LOCAL parallel_setup_cost = 0;
  SET LOCAL parallel_tuple_cost = 0;
  SET LOCAL min_parallel_table_scan_size = 0;
$$;

CREATE FUNCTION backend_bytes() RETURNS numeric LANGUAGE sql AS $$
  SELECT sum(total_bytes) FROM pg_backend_memory_contexts
$$;

-- The most failures to accept in independent trials that each fail with at most this chance. By
-- Bernstein's inequality there are more less than once in a million (e^-14) runs.
CREATE FUNCTION most_misses(trials bigint, chance float8) RETURNS float8 LANGUAGE sql AS $$
  SELECT trials * chance + 14 / 3.0 + sqrt((14 / 3.0) ^ 2 + 28 * trials * chance * (1 - chance))
$$;

-- contents(s) is equal for two summaries of the same rows, if they are hashed or the rows fit.
SELECT format('CREATE FUNCTION contents(s %s) RETURNS text STRICT PARALLEL SAFE LANGUAGE sql AS %L',
  name, CASE method WHEN 'hashed' THEN 'SELECT md5(s::bytea)' ELSE $$
    SELECT concat_ws(' ', summary_info(s)->'size', summary_info(s)->'key_type', summary_total(s),
                     string_agg(key || '=' || weight, ' ' ORDER BY key))
    FROM (SELECT key, sum(adjusted_weight) AS weight FROM summary_items(s) GROUP BY key) items $$ END)
FROM summary_types \gexec

CALL run_for_types($$
  CREATE FUNCTION weight_of(s {T}, key anyelement) RETURNS float8 LANGUAGE sql
  AS $f$ SELECT ({weight_of})::float8 $f$
$$, 'weight_of IS NOT NULL');
CALL run_for_types($$
  CREATE FUNCTION bounds_of(s {T}, confidence float8, n int) RETURNS summary_bounds LANGUAGE sql
  AS $f$ SELECT {bounds} $f$
$$, 'bounds IS NOT NULL');

-- Few enough rows to fit any type at its default size.
CREATE TABLE few AS
SELECT i, i % 23 - 7 AS key, (1 + i % 5)::float8 AS weight, i % 4 AS part
FROM generate_series(1, 60) i;

CREATE TABLE many AS
SELECT i, i * 7919 % 3001 AS key, (1 + i % 5)::float8 AS weight, i % 4 AS part
FROM generate_series(1, 6000) i;
ANALYZE few, many;

CREATE TYPE mood AS ENUM ('sad', 'calm', 'happy', 'angry');
CREATE DOMAIN positive AS int CHECK (VALUE > 0);
CREATE TYPE pair AS (a int, b text);

-- The query of each summary table that a test has made, to be run on the source.
CREATE TABLE followed (name text PRIMARY KEY, query text NOT NULL);
GRANT ALL ON followed TO PUBLIC;

CREATE PROCEDURE follow(name text, query text) LANGUAGE sql AS $$
  SELECT summary_table_create(name, query);
  INSERT INTO followed VALUES (name, query);
$$;

-- The helpers for summary tables name their schema, since their tests change search_path. They are
-- not used where this file is run in another one.
SET check_function_bodies = off;

-- The rows that are in only one of a summary table and its query, or NULL. Summaries are compared
-- by contents().
CREATE FUNCTION differences(name text, query text) RETURNS text LANGUAGE sql AS $$
  SELECT differences.name || ': ' || public.outcome(format($q$
    WITH kept AS (SELECT %1$s FROM %2$s), fresh AS (SELECT %1$s FROM (%3$s) q (%4$s))
    SELECT left(string_agg(d::text, ' '), 400)
    FROM (SELECT 'extra', * FROM (TABLE kept EXCEPT ALL TABLE fresh) e UNION ALL
          SELECT 'missing', * FROM (TABLE fresh EXCEPT ALL TABLE kept) m) d $q$,
    string_agg(format(CASE WHEN t.name IS NULL THEN '%I' ELSE 'public.contents(%I)' END, attname),
               ', ' ORDER BY attnum),
    differences.name, query, string_agg(quote_ident(attname), ', ' ORDER BY attnum)))
  FROM pg_attribute JOIN pg_type y ON y.oid = atttypid
  LEFT JOIN public.summary_types t ON t.name = typname
  WHERE attrelid = differences.name::regclass AND attnum > 0
$$;

CREATE FUNCTION all_differences() RETURNS text LANGUAGE sql AS $$
  SELECT CASE count(*) WHEN 0 THEN 'no summary tables'
         ELSE string_agg(public.differences(name, query), E'\n') END FROM public.followed
$$;

-- How many rows a query takes from the tables whose names start so, by the server's own counters.
CREATE FUNCTION rows_read(query text, tables text) RETURNS numeric LANGUAGE plpgsql AS $$
DECLARE
  counter text := format($q$ SELECT coalesce(sum(seq_tup_read + coalesce(idx_tup_fetch, 0)), 0)
                             FROM pg_stat_xact_user_tables WHERE starts_with(relname, %L) $q$, tables);
  before numeric := public.outcome(counter);
BEGIN
  EXECUTE query;
  RETURN public.outcome(counter)::numeric - before;
END $$;

-- After some statements, every summary table must equal its query. After a refresh it must do so
-- again, and without reading a table whose name starts with `source`.
CREATE PROCEDURE verify_followed(claim text, statements text) LANGUAGE plpgsql AS $$
DECLARE
  pending text;
  slow text;
BEGIN
  EXECUTE statements;
  pending := all_differences();
  PERFORM summary_table_refresh(name) FROM followed;
  slow := string_agg(name, ', ') || ' read the source'
          FROM followed WHERE rows_read('TABLE ' || name, 'source') > 0;
  slow := concat_ws(E'\n', slow, (SELECT string_agg(name, ', ') || ' fail to verify' FROM followed WHERE summary_table_verify(name) > 0));
  CALL report(claim, nullif(concat_ws(E'\n', pending, 'refreshed ' || all_differences(), nullif(slow, '')), ''));
END $$;

-- The rows that the planner expects of a query, with summaries and without.
CREATE FUNCTION planned_rows(query text) RETURNS float8 LANGUAGE sql
SET summaries.planner = on SET max_parallel_workers_per_gather = 0
AS $$ SELECT (public.plan_of(query, 'COSTS')->'Plan Rows')::float8 $$;
CREATE FUNCTION native_rows(query text) RETURNS float8 LANGUAGE sql
SET summaries.planner = off SET max_parallel_workers_per_gather = 0
AS $$ SELECT (public.plan_of(query, 'COSTS')->'Plan Rows')::float8 $$;

-- How each query, ended by a semicolon, is estimated. The planner never expects less than one row.
CREATE FUNCTION estimates(queries text)
RETURNS TABLE (query text, planned float8, native float8, actual float8) LANGUAGE sql AS $$
  SELECT query, public.planned_rows(query), public.native_rows(query),
         greatest(public.outcome(format('SELECT count(*) FROM (%s) q', query))::float8, 1)
  FROM regexp_split_to_table(queries, '\s*;\s*') query WHERE query <> ''
$$;

-- Whether a count from a sample, whose rows each stand for `weight`, is within most_misses() of the
-- truth, and the native estimate is not.
CREATE FUNCTION only_sample_is_close(planned float8, native float8, actual float8, weight float8)
RETURNS bool LANGUAGE sql AS $$
  SELECT abs(planned - actual) <= slack AND abs(native - actual) > slack
  FROM (SELECT weight * public.most_misses((actual / weight * 1e6)::bigint, 1e-6) - actual AS slack) s
$$;

-- For the tour_*.sql files, which show plain queries with their answers. Of 20,000 visits over two
-- days, the few clients with the lowest numbers make most.
CREATE FUNCTION visits() RETURNS TABLE (at timestamp, client int, address inet, bytes int) LANGUAGE sql AS $$
  SELECT timestamp '2026-01-01' + i * interval '8.64 s', client, inet '10.0.0.0' + client, 100 + i * 37 % 900
  FROM generate_series(0, 19999) i, CAST(1 + (i * 7907 % 20011)::numeric ^ 4 / 16e16 * 3000 AS int) client
$$;
