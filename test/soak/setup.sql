-- Each function is one kind of work for pgbench. `n` is random, and picks the type and the rest.
\set ON_ERROR_STOP on
\ir ../../sql/setup.sql
\ir ../shared/questions.sql

CREATE TABLE stored (type text, part int, value text, PRIMARY KEY (type, part));
CALL run_for_types($$ INSERT INTO stored SELECT '{T}', part, {T}_agg(key, weight, {small_size} * 4) FROM many GROUP BY part $$);
CREATE TABLE asked AS SELECT name AS type, question FROM summary_types, questions(name, '5') question;
CREATE TABLE events (id int PRIMARY KEY, g int, key int);
INSERT INTO events SELECT i, i % 5, i FROM generate_series(0, 999) i;
CALL follow('by_g', 'SELECT g, count(*), count_min_agg(key, 8), distinct_counter_agg(key) FROM events GROUP BY g');
SELECT summary_track('many', NULL, 500) \gset

CREATE FUNCTION pick(choices text[], n int) RETURNS text LANGUAGE sql AS 'SELECT choices[1 + n % cardinality(choices)]';
CREATE FUNCTION type_for(n int) RETURNS text LANGUAGE sql AS 'SELECT pick(array_agg(name), n) FROM summary_types';

CREATE FUNCTION expect(query text, pattern text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  result text := outcome(CASE WHEN query ~ 'window_sample_agg' THEN timed(query) ELSE query END);
BEGIN
  ASSERT result ~ pattern, format('%s gave %s', query, result);
END $$;

CREATE FUNCTION build(n int) RETURNS void LANGUAGE sql AS $$
  SELECT set_config(name, (n % 13 = 0)::text, true) FROM pg_settings WHERE name IN ('force_parallel_mode', 'debug_parallel_query');
  SELECT expect(format('SELECT sum(summary_total(s)) FROM (SELECT %s_agg(%s, weight, %s) AS s FROM many GROUP BY i %% %s) g', type_for(n),
                       pick(CASE keys WHEN 'any' THEN ARRAY['key', 'key::text', '(part, key / 7.0)', 'ARRAY[part, key]']
                                      ELSE ARRAY['key', 'key / 7.0', 'key ^ 9'] END, n / 11), 8 << n % 7, 1 + n % 5),
                CASE weights WHEN 'none' THEN '^6000$' ELSE '^18000$' END)
  FROM summary_types WHERE name = type_for(n);
$$;

CREATE FUNCTION combine(n int) RETURNS void LANGUAGE sql AS $$
  SELECT expect(format('SELECT max(summary_total(s || s)) FROM (SELECT summary_union_agg(value::%1$s) OVER (ORDER BY part ROWS 3 PRECEDING) AS s
                        FROM stored WHERE type = %1$L) w', type_for(n)),
                CASE type_for(n) WHEN 'window_sample' THEN '^12000$' ELSE '^36000$' END);
$$;

CREATE FUNCTION ask(n int) RETURNS void LANGUAGE sql AS $$
  SELECT expect(format('SELECT answer(%L, %L, %L)', type, value, question), '^\[|^ERROR (22|0A)|^$') FROM asked JOIN stored USING (type)
  WHERE type = type_for(n) AND part = n % 4 AND answer(type, value, question) IS NOT NULL;
$$;

CREATE FUNCTION misuse(n int) RETURNS void LANGUAGE sql AS $$
  SELECT expect(replace(query, '{T}', type), '^ERROR (22|54)')
  FROM stored, unnest(ARRAY[
    format('SELECT %L::{T}', left(value, n % (length(value) - 4))),
    format('SELECT set_bit(b, %1$s %% (8 * length(b)), 1 - get_bit(b, %1$s %% (8 * length(b))))::{T} FROM decode(%2$L, ''base64'') b', n, value),
    format('SELECT {T}_agg(key, CASE i WHEN %s THEN ''NaN'' ELSE weight END, 64) FROM many', 1 + n % 6000),
    format('SELECT {T}_agg(key, 64, %L) FROM few', md5(n::text)),
    format('SELECT %L::{T} || {T}_agg(key::text) FROM few', value)]) query
  WHERE type = type_for(n) AND part = n % 4;
$$;

CREATE FUNCTION plan(n int) RETURNS void LANGUAGE sql AS $$
  SELECT summary_track('many', NULL, 500) WHERE n % 20 = 0;
  SELECT expect(format('SELECT count(*) FROM summary_explain(%L)', format(
    'SELECT FROM many a JOIN many b USING (key) WHERE a.i < %s AND CASE WHEN b.part = 1 THEN b.key %% 3 = 0 END', n % 6000)), '^3$');
  SELECT planned_rows('SELECT FROM many WHERE 1 / part > 0');
$$;

CREATE FUNCTION write(n int) RETURNS void LANGUAGE sql AS $$
  UPDATE events SET key = n WHERE id = n % 1000;
  SELECT summary_table_refresh('by_g') WHERE n % 10 = 0;
  SELECT expect('SELECT sum(count) FROM by_g', '^1000$');
$$;

-- Works until another session cancels it. The lock says that it is ready, and differs each time.
CREATE FUNCTION be_cancelled(n int) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_advisory_xact_lock(n);
  FOR round IN 1..10000 LOOP
    PERFORM build(n + round), combine(n + round), ask(n + round), planned_rows('SELECT FROM many WHERE key % 7 = part');
  END LOOP;
  RAISE 'nobody cancelled';
EXCEPTION WHEN query_canceled THEN
  NULL;
END $$;

CREATE TABLE cancels (moment timestamptz DEFAULT clock_timestamp());
CREATE FUNCTION cancel_one() RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  victim record;
BEGIN
  PERFORM pg_sleep(random() / 100);
  -- The extension takes advisory locks too, with another objsubid.
  SELECT pid, objid INTO victim FROM pg_locks WHERE locktype = 'advisory' AND objsubid = 1 AND granted AND pid IN
    (SELECT pid FROM pg_stat_activity WHERE backend_type = 'client backend') LIMIT 1;
  IF NOT FOUND THEN RETURN; END IF;
  PERFORM pg_cancel_backend(victim.pid);
  INSERT INTO cancels DEFAULT VALUES;
  WHILE EXISTS (SELECT FROM pg_locks WHERE locktype = 'advisory' AND (pid, objid) = (victim.pid, victim.objid)) LOOP
    PERFORM pg_sleep(0.001);
  END LOOP;
END $$;

-- Both what PostgreSQL accounts for and what the process holds, in kB.
CREATE TABLE memory (pid int, moment timestamptz, contexts numeric, resident numeric);
CREATE FUNCTION measure(n int) RETURNS void LANGUAGE sql AS $$
  INSERT INTO memory VALUES (pg_backend_pid(), clock_timestamp(), backend_bytes() / 1024,
                             substring(pg_read_file('/proc/self/status') FROM 'RssAnon:\s*(\d+)')::numeric);
$$;
