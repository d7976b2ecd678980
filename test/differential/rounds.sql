-- Runs drawn queries with the node on and off, and records in `rounds` what came of them.
CREATE TABLE rounds (
  round int,
  layout text,
  -- How the query is run: see framed() and answer().
  form text,
  settings text,
  -- A prepared statement runs again in this zone. A cursor is opened before it is set.
  next_zone text,
  query text,
  has_fault bool,
  rows int,
  error text,
  -- Some rows that came only with the node or only without it, or NULL.
  difference text,
  -- From EXPLAIN ANALYZE, with the node on.
  plan jsonb
);

CREATE FUNCTION bound(query text, n text, size text, options text) RETURNS text LANGUAGE sql AS $$
  SELECT replace(replace(replace(query, '{n}', n), '{size}', size), '{options}', options)
$$;

-- A query that gives each of a drawn query's rows as a text, in the column `line`.
CREATE FUNCTION framed(form text, query text) RETURNS text LANGUAGE sql AS $$
  SELECT format(CASE form
      WHEN 'lateral' THEN 'SELECT o.n || q::text AS line FROM %2$s, LATERAL (%1$s) q'
      WHEN 'correlated' THEN 'SELECT o.n || unnest(ARRAY(SELECT q::text FROM (%s) q)) AS line FROM %s'
      -- The first scan is given up after one row, which may be any and so is left out.
      WHEN 'abandoned' THEN 'SELECT line FROM %2$s,
                             LATERAL (SELECT q::text AS line FROM (%1$s) q LIMIT nullif(o.n - 1, 2)) l
                             WHERE o.n = 3 OR line IS NULL'
      -- With no parameter, so that a parallel plan is rescanned too.
      WHEN 'rejoined' THEN 'SELECT o.n || q::text AS line FROM %2$s LEFT JOIN (%1$s) q ON true'
      ELSE 'SELECT q::text AS line FROM (%s) q' END,
    CASE WHEN form IN ('lateral', 'correlated', 'abandoned') THEN bound(query, 'o.n', 'o.size', 'o.options')
         WHEN form = 'prepared' THEN bound(query, '$1', '$2', '$3')
         WHEN form = 'initplans' THEN bound(query, '(SELECT 2)', '(SELECT 32)', $o$(SELECT 'seed=2')$o$)
         ELSE bound(query, '2', '32', $o$'seed=2'$o$) END,
    $o$(VALUES (2, 32, 'seed=2'), (3, 8, 'seed=4')) o (n, size, options)$o$)
$$;

-- The rows of a round's query, or its error. With the node, also its plan. The answer without the
-- node comes from one process, which is quicker. All settings are undone at the end.
CREATE FUNCTION answer(r rounds, scan bool, OUT lines text[], OUT error text, OUT plan jsonb)
LANGUAGE plpgsql AS $$
DECLARE
  statement text := format('SELECT array_agg(line) FROM (%s) l', r.query);
  more text[];
  line text;
  portal refcursor;
BEGIN
  EXECUTE r.settings;
  PERFORM set_config('summaries.scan', scan::text, true), set_config('enable_material', 'off', true),
          set_config('plan_cache_mode', 'force_generic_plan', true);
  IF NOT scan THEN
    SET LOCAL max_parallel_workers_per_gather = 0;
  END IF;
  IF r.form = 'prepared' THEN
    EXECUTE 'PREPARE drawn_statement (int, int, text) AS ' || statement;
    EXECUTE $e$ EXECUTE drawn_statement (2, 32, 'seed=2') $e$ INTO more;
    PERFORM set_config('TimeZone', r.next_zone, true);
    statement := $e$ EXECUTE drawn_statement (3, 8, 'seed=4') $e$;
  END IF;
  IF r.form = 'cursor' THEN
    OPEN portal SCROLL FOR EXECUTE r.query;
    PERFORM set_config('TimeZone', r.next_zone, true);
    MOVE FORWARD 3 FROM portal;
    MOVE BACKWARD 1 FROM portal;
    MOVE ABSOLUTE 0 FROM portal;
    LOOP
      FETCH portal INTO line;
      EXIT WHEN NOT FOUND;
      lines := lines || line;
    END LOOP;
  ELSE
    EXECUTE statement INTO lines;
  END IF;
  lines := more || lines;
  IF scan THEN
    plan := plan_of(statement, 'ANALYZE, TIMING OFF, COSTS OFF');
  END IF;
  RAISE SQLSTATE 'UNDO1';
EXCEPTION
  WHEN SQLSTATE 'UNDO1' THEN
  WHEN OTHERS THEN
    lines := NULL;
    error := SQLSTATE || ' ' || SQLERRM;
END $$;

CREATE PROCEDURE play(seed int, round int) LANGUAGE plpgsql AS $$
DECLARE
  r rounds;
  answers record;
  reference record;
BEGIN
  CALL start_stream(seed, round);
  r.round := round;
  r.layout := layout FROM drawn_table;
  r.form := pick('plain', 'plain', 'plain', 'plain', 'plain', 'initplans', 'prepared', 'prepared', 'cursor',
                 'lateral', 'correlated', 'abandoned', 'rejoined');
  r.has_fault := chance(7) AND r.form <> 'abandoned';
  r.settings := draw_settings(r.form IN ('plain', 'initplans', 'prepared', 'rejoined'));
  r.next_zone := draw_zone();
  r.query := framed(r.form, draw_query(r.has_fault));

  -- A prepared statement outlasts the rollback in answer().
  reference := answer(r, false);
  IF EXISTS (SELECT FROM pg_prepared_statements) THEN EXECUTE 'DEALLOCATE ALL'; END IF;
  answers := answer(r, true);
  IF EXISTS (SELECT FROM pg_prepared_statements) THEN EXECUTE 'DEALLOCATE ALL'; END IF;

  r.rows := cardinality(reference.lines);
  r.error := reference.error;
  r.plan := answers.plan;
  r.difference := left(string_agg(side || line, E'\n' ORDER BY line), 1000)
    FROM (SELECT CASE WHEN sum(sign) > 0 THEN 'on:  ' ELSE 'off: ' END AS side, line
          FROM (SELECT 1, unnest(answers.lines || ARRAY['error ' || answers.error]) UNION ALL
                SELECT -1, unnest(reference.lines || ARRAY['error ' || reference.error])) l (sign, line)
          GROUP BY line HAVING sum(sign) <> 0) d;
  INSERT INTO rounds SELECT r.*;
END $$;

-- The queries also see changes that their own transaction has not committed.
CREATE PROCEDURE play_table(seed int, first int, last int) LANGUAGE plpgsql AS $$
BEGIN
  FOR round IN first..last LOOP
    IF round = (first + last) / 2 THEN
      CALL churn();
    END IF;
    CALL play(seed, round);
  END LOOP;
  CALL record_traits();
END $$;

-- Each Summarize node that ran.
CREATE VIEW nodes AS
SELECT r.*, node, node->>'Split By' AS split
FROM rounds r, jsonb_path_query(plan, 'strict $.** ? (@."Custom Plan Provider" == "Summarize"
                                                      && @."Actual Loops" > 0)') node;

CREATE VIEW served AS
SELECT layout, form, rows IS NOT NULL AND round IN (SELECT round FROM nodes) AS served FROM rounds;
