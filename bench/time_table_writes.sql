-- What a summary table costs its writers. Its worker runs, as it would in production.
SELECT CASE WHEN :full THEN 3 ELSE 1 END AS rounds, CASE WHEN :full THEN 50000000 ELSE 1000000 END AS many \gset
\ir shared/events.sql
CALL pg_temp.create_events('plain_events');
SELECT summary_table_create('hourly', :'query', 'retain=on') \gset

-- The server reads its own file, so that the client costs nothing.
SELECT current_setting('data_directory') || '/events.copy' AS file \gset
COPY (SELECT * FROM pg_temp.some_events(1000000, '30 days')) TO :'file';
CREATE TEMP TABLE writes (work text, figure text);
INSERT INTO writes SELECT '`COPY` of a million rows: time, against no summary table', ratio
FROM race(format('COPY events FROM %L', :'file'), format('COPY plain_events FROM %L', :'file'), 2 * :rounds + 1);

-- Each line of this file is the throughput of one run.
\! for table in events plain_events; do printf '%s\n' '\set client random(1, 1000000)' "INSERT INTO $table VALUES ('2026-06-01 12:00', :client, 100);" > $table.pgbench; done
\setenv ROUNDS :rounds
\! for round in $(seq $ROUNDS); do for clients in 1 4; do for table in plain_events events; do echo $round $clients $table $(pgbench -n -T 4 -c $clients -f $table.pgbench | awk '/^tps/ { print $3 }'); done; done; done > throughput.txt
CREATE TEMP TABLE runs (round int, clients int, name text, tps float8);
\copy runs FROM throughput.txt (DELIMITER ' ')
INSERT INTO writes
SELECT format('one-row inserts by pgbench with %s: throughput, against no summary table', CASE clients WHEN 1 THEN 'one client' ELSE clients || ' clients' END),
       round(100 * percentile_cont(0.5) WITHIN GROUP (ORDER BY ours.tps / plain.tps)) || '%'
FROM runs ours JOIN runs plain USING (round, clients) WHERE (ours.name, plain.name) = ('events', 'plain_events') GROUP BY clients ORDER BY clients;

\! pgbench -n -c 4 -t 25000 -f events.pgbench > /dev/null
INSERT INTO writes SELECT 'pending rows right after 100,000 of those', figure(pending) FROM summary_tables WHERE name = 'hourly';
SELECT pg_sleep(2) \gset
INSERT INTO writes SELECT 'and two seconds later', figure(pending) FROM summary_tables WHERE name = 'hourly';

-- The queue of trigger events is longest when the first one fires.
TRUNCATE events, plain_events;
CREATE TEMP TABLE peak (bytes numeric);
CREATE FUNCTION pg_temp.note_memory() RETURNS trigger LANGUAGE plpgsql
AS 'BEGIN INSERT INTO peak SELECT sum(total_bytes) FROM pg_backend_memory_contexts; RETURN NULL; END';
CREATE TRIGGER a_note AFTER INSERT ON events FOR EACH ROW WHEN (NEW.client = 1) EXECUTE FUNCTION pg_temp.note_memory();
\set program 'awk ''BEGIN { for (i = 1; i <= ' :many '; i++) printf "2026-01-%02d %02d:00\\t%d\\t100\\n", 1 + i * 28 / (' :many ' + 1), i / 100000 % 24, i }'''
COPY events FROM PROGRAM :'program';
INSERT INTO writes SELECT format('memory of one `COPY` of %s rows', figure((SELECT sum(hits) FROM hourly))), figure(bytes / 2 ^ 20) || ' MB' FROM peak;
SELECT markdown('TABLE writes') \g time_table_writes.md

SELECT summary_table_drop('hourly') \gset
DROP TABLE events, plain_events;
