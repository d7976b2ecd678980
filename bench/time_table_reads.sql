-- What a summary table's readers wait for, as its source changes.
SELECT CASE WHEN :full THEN 10000000 ELSE 1000000 END AS rows, CASE WHEN :full THEN 3 ELSE 1 END AS rounds \gset
\ir shared/events.sql
INSERT INTO events SELECT * FROM pg_temp.some_events(:rows, '365 days');
VACUUM (FREEZE, ANALYZE) events;
SELECT summary_table_create('hourly', :'query', 'retain=on') \gset
CREATE TABLE copied AS TABLE hourly;
CREATE VIEW computed AS :query;
-- Nothing is compacted from here on.
SET summaries.maintenance = off;

CREATE TEMP TABLE lookups AS
SELECT question, figure(1000 * (SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY time) FROM (SELECT seconds(query) AS time FROM generate_series(1, 200)) runs)) AS ms
FROM (VALUES ('one hour', $$SELECT hits, estimate_distinct(clients) FROM hourly WHERE hour = '2026-06-01 12:00'$$),
             ('the latest hour', 'SELECT hits, estimate_distinct(clients) FROM hourly ORDER BY hour DESC LIMIT 1')) cases (question, query);
SELECT markdown('TABLE lookups') \g time_table_lookups.md

CREATE TEMP TABLE unions (state text, "union of" text, ms text, "ratio to a plain table" numeric);
CREATE PROCEDURE pg_temp.time_unions(state text, rounds int) LANGUAGE sql AS $$
  INSERT INTO unions SELECT state, type, figure(ms), ratio
  FROM (VALUES ('`distinct_counter`', 'SELECT estimate_distinct(summary_union_agg(clients)) FROM '),
               ('`range_sample`', 'SELECT summary_total(summary_union_agg(traffic)) FROM ')) cases (type, query),
       race(query || 'hourly', query || 'copied', 2 * rounds + 1)
$$;
CALL pg_temp.time_unions('compacted', :rounds);
CREATE TABLE events_new PARTITION OF events FOR VALUES FROM ('2027-01-01') TO ('2027-01-02');
DELETE FROM events_100 WHERE ctid = '(0,1)';
CALL pg_temp.time_unions('after a new partition and a deleted row', :rounds);
SELECT markdown('TABLE unions') \g time_table_unions.md

-- The plan is made before any group is stale. Both sides may use parallel workers.
RESET max_parallel_workers_per_gather;
PREPARE all_hours AS SELECT sum(estimate_distinct(clients)) FROM hourly;
EXECUTE all_hours \gset
CREATE TEMP TABLE stale (state text, "all hours" numeric, "all hours, prepared" numeric, "one hour" numeric);
CREATE PROCEDURE pg_temp.time_stale(state text, rounds int) LANGUAGE sql AS $$
  INSERT INTO stale SELECT state, (race(everything || 'hourly', everything || 'computed', rounds)).ratio,
    (race('EXECUTE all_hours', everything || 'computed', rounds)).ratio, (race(format(one, 'hourly'), format(one, 'computed'), rounds)).ratio
  FROM (VALUES ('SELECT sum(estimate_distinct(clients)) FROM ', $q$SELECT estimate_distinct(clients) FROM %s WHERE hour = '2026-02-01'$q$)) q (everything, one)
$$;
CREATE PROCEDURE pg_temp.make_stale(days int, step int) LANGUAGE plpgsql AS $$
BEGIN
  FOR day IN 0..days - 1 LOOP
    EXECUTE format('DELETE FROM %1$I WHERE ctid IN (SELECT DISTINCT ON (extract(hour FROM ts)) ctid FROM %1$I WHERE extract(hour FROM ts) %% %s = 0)',
                   'events_' || day, step);
  END LOOP;
END $$;
-- From a third of the pages on, the whole source is read. So 120 days are the worst case.
CALL pg_temp.make_stale(120, 24);
CALL pg_temp.time_stale('an hour of each of 120 days', :rounds);
CALL pg_temp.make_stale(120, 1);
CALL pg_temp.time_stale('every hour of 120 days', :rounds);
CALL pg_temp.make_stale(365, 1);
CALL pg_temp.time_stale('every hour', :rounds);
SELECT markdown('SELECT state AS stale, "all hours", "all hours, prepared", "one hour" FROM stale') \g time_table_stale.md

SELECT summary_table_drop('hourly') \gset
DROP TABLE events, copied CASCADE;
