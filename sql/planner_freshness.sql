\set ECHO none
-- A sample that no longer describes its table gives way. test/server/planner_worker.pl has its redrawing.
LOAD 'summaries';
BEGIN;
CREATE TABLE readings (id int, day int, a int, b int) WITH (fillfactor = 50);
INSERT INTO readings SELECT i, i / 200, i % 10, i % 10 FROM generate_series(1, 20000) i;
ANALYZE readings;
SELECT summary_track('readings') \gset
CREATE VIEW state AS
SELECT (info->'in_use')::bool AS in_use, (info->'changed_rows')::float8 AS changed_rows, (info->'age')::int AS age,
       planned <> native AS is_sampled
FROM summary_tracked, summary_info(statistics) info, estimates('SELECT FROM readings WHERE a = 1 AND b = 1')
WHERE relation = 'readings'::regclass;
CALL verify('a new sample is in use', 'SELECT in_use AS ok_in_use, is_sampled AS ok_sampled, changed_rows = 0 AS ok_unchanged, age BETWEEN 0 AND 600 AS ok_age, * FROM state');

-- PostgreSQL counts the writes that are rolled back too, so each case starts with a new sample.
CREATE PROCEDURE verify_after(claim text, change text, query text) LANGUAGE plpgsql AS $$
BEGIN
  PERFORM summary_track('readings');
  EXECUTE change;
  CALL verify(claim, query);
  RAISE SQLSTATE 'UNDO1';
EXCEPTION WHEN SQLSTATE 'UNDO1' THEN
END $$;
\set gives_way '''SELECT NOT in_use AND NOT is_sampled AS ok, * FROM state'''
\set append '''INSERT INTO readings SELECT i, i / 200, i % 10, i % 10 FROM generate_series(20001, 21000) i'''

CALL verify_after('a few changes leave it in use', 'UPDATE readings SET b = 0 WHERE id % 40 = 0',
  'SELECT in_use AS ok_in_use, is_sampled AS ok_sampled, changed_rows = 500 AS ok_changes, * FROM state');
CALL verify_after('estimates grow with the table', :append, $$
  SELECT abs(planned / actual - 1) < 0.02 AS ok, * FROM estimates('SELECT FROM readings WHERE a = 1 AND b = 1') $$);
CALL verify_after('values beyond the sample get more than one row', :append, $$
  SELECT planned >= floor(sqrt(1000)) AS ok, * FROM estimates($q$
    SELECT FROM readings WHERE day > 100; SELECT FROM readings WHERE id >= 20100; SELECT FROM readings WHERE day = 103;
    SELECT FROM readings WHERE id + 0 > 20100$q$) $$);
CALL verify_after('and their joins are not taken to be empty', :append, $$
  SELECT planned_rows(query) >= floor(sqrt(1000)) AS ok, query FROM unnest(ARRAY[
    'SELECT FROM readings x JOIN readings y USING (a) WHERE x.day = 103 AND y.day = 103',
    'SELECT FROM readings x JOIN readings y USING (a) JOIN readings z USING (a) WHERE x.day > 100 AND y.day > 100 AND z.day > 100']) query $$);
CALL verify_after('nor is a combination that only changed rows have', 'UPDATE readings SET b = 2 WHERE a = 1 AND id < 10000', $$
  SELECT planned = native AS ok, * FROM estimates('SELECT FROM readings WHERE a = 1 AND b = 2') $$);

CALL verify_after('it gives way when the table grows', 'INSERT INTO readings SELECT * FROM readings LIMIT 2500', :gives_way);
CALL verify_after('when rows are updated in their pages', 'UPDATE readings SET b = 0 WHERE id % 8 = 0', :gives_way);
CALL verify_after('when rows are deleted', 'DELETE FROM readings WHERE id % 8 = 0', :gives_way);
CALL verify_after('when the table is reloaded to the same size', $$
  TRUNCATE readings; INSERT INTO readings SELECT i, 0, i % 10, 0 FROM generate_series(1, 20000) i $$, :gives_way);
CALL verify_after('when it is rewritten', 'ALTER TABLE readings ALTER b TYPE int USING 9 - b', :gives_way);

CREATE TABLE tiny (a int, b int);
CREATE TABLE empty (a int, b int);
INSERT INTO tiny VALUES (0, 0);
SELECT summary_track('tiny'), summary_track('empty') \gset
INSERT INTO tiny SELECT 1, 1 FROM generate_series(1, 100);
INSERT INTO empty TABLE tiny;
CALL verify('and when it was tracked while tiny', $$
  SELECT planned = native AS ok, * FROM estimates('SELECT FROM tiny WHERE a = 1; SELECT FROM empty WHERE a = 1') $$);

CREATE TABLE by_day (day int, a int, b int) PARTITION BY LIST (day);
CREATE TABLE day_1 PARTITION OF by_day FOR VALUES IN (1);
CREATE TABLE day_2 PARTITION OF by_day FOR VALUES IN (2);
INSERT INTO by_day SELECT 1 + i / 2000, i % 10, i % 10 FROM generate_series(0, 2999) i;
ANALYZE by_day;
SELECT summary_track('by_day') \gset
INSERT INTO by_day SELECT 2, 1, 1 FROM generate_series(1, 1000);
CALL verify('each partition gives way by itself', $$
  SELECT planned_rows('SELECT FROM by_day WHERE a = 1 AND b = 1') = 200 + native_rows('SELECT FROM day_2 WHERE a = 1 AND b = 1') AS ok $$);
ROLLBACK;
