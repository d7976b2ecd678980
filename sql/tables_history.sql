\set ECHO none
-- With retain=on, the rows of a partition that leaves stay summarised, once.
\set VERBOSITY terse
SET summaries.maintenance = off;
BEGIN;
CREATE TABLE source (day int, key int) PARTITION BY RANGE (day);
CREATE SCHEMA old;
SELECT format('CREATE TABLE source_%s PARTITION OF source FOR VALUES FROM (%1$s) TO (%s)', d, d + 1) FROM generate_series(0, 7) d \gexec
CREATE TABLE source_8 PARTITION OF source FOR VALUES FROM (8) TO (9) PARTITION BY HASH (key);
CREATE TABLE source_8a PARTITION OF source_8 FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE source_8b PARTITION OF source_8 FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO source SELECT i % 9, key FROM few;

-- The truth: the source, and a copy of the rows that have left it.
CREATE TABLE gone (LIKE source);
CREATE VIEW ever AS TABLE source UNION ALL TABLE gone;
CREATE PROCEDURE retain(name text, query text) LANGUAGE sql AS $$
  SELECT summary_table_create(name, query, 'retain=on');
  INSERT INTO followed VALUES (name, replace(query, 'source', 'ever'));
$$;
CALL retain('subtracted', 'SELECT day, count(*), avg(key), count_min_agg(key, 16) FROM source GROUP BY 1');
CALL retain('marked', 'SELECT day / 2 AS days, max(key), range_sample_agg(key) FROM source GROUP BY 1');
CALL retain('whole', 'SELECT count(*), distinct_counter_agg(key) FROM source');

CALL verify_followed('DROP', 'INSERT INTO gone TABLE source_0; DROP TABLE source_0');
CALL verify_followed('DROP with pending parts and stale groups', $$
  INSERT INTO source VALUES (1, 99), (1, 98);
  DELETE FROM source WHERE day = 1 AND key = 99;
  INSERT INTO gone TABLE source_1; DROP TABLE IF EXISTS source_1, source_1 $$);
CALL verify_followed('DROP of one that the trigger has not followed', $$
  ALTER TABLE source_2 DISABLE TRIGGER USER;
  UPDATE source_2 SET key = key + 1;
  INSERT INTO gone TABLE source_2; DROP TABLE source_2 $$);
CALL verify_followed('DROP of one with partitions of its own', 'INSERT INTO gone TABLE source_8; DROP TABLE source_8a, source_8');
CALL verify_followed('DROP SCHEMA', $$
  ALTER TABLE source_3 SET SCHEMA old; INSERT INTO gone TABLE old.source_3; DROP SCHEMA old CASCADE $$);
CALL verify_followed('DROP OWNED', $$
  CREATE ROLE regress_loader; ALTER TABLE source_4 OWNER TO regress_loader;
  INSERT INTO gone TABLE source_4; DROP OWNED BY regress_loader $$);
CALL verify('a DROP that fails retains nothing', $$ SELECT * FROM refusals('42P01', 'DROP TABLE source_5, missing') $$);
SELECT count(summary_table_refresh(name, true)) AS rebuilt FROM followed \gset
CALL verify_followed('a rebuild keeps the history', '');

CREATE PROCEDURE detach() LANGUAGE sql AS 'INSERT INTO gone TABLE source_5; ALTER TABLE source DETACH PARTITION source_5';
CALL verify_followed('DETACH, and writes to the detached table', 'CALL detach(); UPDATE source_5 SET key = key + 1');
SAVEPOINT detached;
CALL verify_followed('it comes back, changed and renamed', $$
  ALTER TABLE source_5 RENAME TO source_back; DELETE FROM gone WHERE day = 5; DELETE FROM source_back WHERE key > 0;
  ALTER TABLE source ATTACH PARTITION source_back FOR VALUES FROM (5) TO (6) $$);
ROLLBACK TO detached;
CALL verify_followed('it comes back with wider bounds', $$
  DELETE FROM gone WHERE day = 5; ALTER TABLE source ATTACH PARTITION source_5 FOR VALUES FROM (4) TO (6) $$);
ROLLBACK TO detached;
CALL verify_followed('a restored copy comes back', $$
  CREATE TABLE source_copy AS TABLE source_5; DROP TABLE source_5; DELETE FROM gone WHERE day = 5;
  ALTER TABLE source ATTACH PARTITION source_copy FOR VALUES FROM (5) TO (6) $$);
ROLLBACK TO detached;
CALL verify_followed('late rows add to the history, with a warning', $$
  CREATE TABLE source_late PARTITION OF source FOR VALUES FROM (5) TO (6); INSERT INTO source VALUES (5, 1) $$);
CALL verify_followed('and are retained in their turn', 'INSERT INTO gone TABLE source_late; DROP TABLE source_late');
ROLLBACK TO detached;
CALL verify_followed('the table is used again for another day, which only the groups can show', $$
  UPDATE source_5 SET day = 20; INSERT INTO source_5 VALUES (20, 1); ALTER TABLE source ATTACH PARTITION source_5 FOR VALUES FROM (20) TO (21) $$);

SAVEPOINT before_foreign;
CREATE FOREIGN DATA WRAPPER nowhere;
CREATE SERVER nowhere FOREIGN DATA WRAPPER nowhere;
CREATE FOREIGN TABLE source_far PARTITION OF source FOR VALUES FROM (30) TO (31) SERVER nowhere;
CALL verify('a CASCADE may not take a partition unretained', $$ SELECT * FROM refusals('0A000', 'DROP SERVER nowhere CASCADE') $$);
ROLLBACK TO before_foreign;
CREATE ROLE regress_stranger;
ALTER VIEW whole OWNER TO regress_stranger;
INSERT INTO source VALUES (7, 1);
CALL verify('nor may a DROP, while the owner cannot read what is missing', $$ SELECT * FROM refusals('42501', 'DROP TABLE source_7') $$);
ROLLBACK TO before_foreign;
ALTER TABLE marked_history ADD note text NOT NULL DEFAULT 'none';
CALL verify_followed('a column added to the history', 'INSERT INTO gone TABLE source_7; DROP TABLE source_7');
CALL verify('gets its default', $$ SELECT bool_and(note = 'none') AS ok FROM marked_history WHERE partition_name ~ 'source_7' $$);
ROLLBACK TO before_foreign;

CALL verify_followed('TRUNCATE and DELETE take rows out', 'TRUNCATE source_6; DELETE FROM source WHERE day = 7');
CALL verify_followed('the owner deletes history', $$
  DELETE FROM subtracted_history WHERE day < 2; DELETE FROM marked_history WHERE partition_name ~ 'source_[01]$';
  DELETE FROM whole_history WHERE partition_bounds ~ 'FROM .[01]. '; DELETE FROM gone WHERE day < 2 $$);
CALL verify('the same history cannot be loaded twice', $$
  SELECT * FROM refusals('23505', 'INSERT INTO marked_history TABLE marked_history RETURNING 1') $$);

SELECT summary_table_drop('marked') \gset
DROP TABLE source CASCADE;
CALL verify('summary_table_drop takes the history, and CASCADE leaves it', $$
  SELECT to_regclass('marked_history') IS NULL AND (SELECT sum(count) FROM subtracted_history) = (SELECT count(*) FROM gone) AS ok $$);
ROLLBACK;
