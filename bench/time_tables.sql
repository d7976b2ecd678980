-- What a summary table costs its writers, and saves its readers.
SELECT CASE WHEN :full THEN 10000000 ELSE 1000000 END AS rows, CASE WHEN :full THEN 5 ELSE 1 END AS rounds \gset

-- A month of events in time order.
CREATE UNLOGGED TABLE generated AS
SELECT timestamp '2026-01-01' + i * (interval '30 days' / :rows) AS ts, (1e6 * random() ^ 3)::int AS client,
       (40 / (random() + 1e-6) ^ 0.8)::bigint AS bytes
FROM generate_series(0, :rows - 1) i;
CREATE TABLE plain_events (LIKE generated);
CREATE TABLE events (LIKE generated);
SELECT summary_table_create('hourly', $$
  SELECT date_trunc('hour', ts) AS hour, range_sample_agg(client, bytes, 1024) AS traffic,
         distinct_counter_agg(client) AS clients
  FROM events GROUP BY 1 $$) \gset

-- The server reads its own file, so that the client costs nothing.
SELECT current_setting('data_directory') || '/events.copy' AS file \gset
COPY (SELECT * FROM generated LIMIT 1000000) TO :'file';
CREATE TEMP TABLE writes AS
SELECT work, figure(ms) AS ms, ratio AS "ratio to no summary table"
FROM (VALUES ('`COPY` of a million rows', format('TRUNCATE %%1$I; COPY %%1$I FROM %L', :'file')),
             ('10,000 `INSERT`s of one row',
              $q$DO $d$ BEGIN FOR i IN 1..10000 LOOP INSERT INTO %I VALUES ('2026-01-01', i, i); END LOOP; END $d$$q$))
       AS cases (work, statement),
     race(format(statement, 'events'), format(statement, 'plain_events'), :rounds);
SELECT markdown('TABLE writes') \g time_table_writes.md

TRUNCATE events;
INSERT INTO events TABLE generated;
VACUUM (FREEZE, ANALYZE) events, hourly_parts;
CREATE TEMP TABLE reads AS
SELECT question, figure(ms / ratio) AS ms, figure(ratio) AS "times faster than on the source"
FROM (VALUES
  ('distinct clients', 'SELECT estimate_distinct(summary_union_agg(clients)) FROM hourly', 'SELECT count(DISTINCT client) FROM events'),
  ('bytes of a range of clients, hour by hour and added up', 'SELECT sum(range_sum(traffic, int4range(1000, 50000))) FROM hourly',
   'SELECT sum(bytes) FROM events WHERE client >= 1000 AND client < 50000'),
  ('the same from one union, with bounds', 'SELECT range_sum_bounds(summary_union_agg(traffic), 0.95, int4range(1000, 50000)) FROM hourly',
   'SELECT sum(bytes) FROM events WHERE client >= 1000 AND client < 50000')) AS cases (question, query, exact),
  race(exact, query, :rounds);
SELECT markdown('TABLE reads') \g time_table_reads.md

SELECT summary_table_drop('hourly') \gset
DROP TABLE generated, plain_events, events;
