\set ECHO none
-- Summary tables follow every kind of write.
SET client_min_messages = warning;
BEGIN;
CREATE TABLE parents (id int PRIMARY KEY);
INSERT INTO parents SELECT generate_series(0, 9);
CREATE TABLE source (
  id int PRIMARY KEY, g int REFERENCES parents ON DELETE CASCADE ON UPDATE CASCADE, key int,
  weight int, note text, boss int REFERENCES source ON DELETE CASCADE);
INSERT INTO source SELECT i, part, key, weight FROM few;

CALL follow('subtracted', $$
  SELECT g, count(*), sum(weight), count_min_agg(key, weight, 16) FROM source GROUP BY g $$);
CALL follow('marked', $$
  SELECT g, count(*), range_sample_agg(key, weight, 256) FROM source WHERE key <> 3 GROUP BY g $$);
CALL follow('subtracted_whole', 'SELECT count(*), sum(weight), count_sketch_agg(key, 16) FROM source');
CALL follow('marked_whole', 'SELECT count(*), distinct_counter_agg(key, 16) FROM source');
CALL follow('counted', 'SELECT count(*) FROM source');

CALL verify_followed('creation', '');
CALL verify_followed('INSERT', $$
  INSERT INTO source VALUES (61, 1, 5, 2), (62, 7, 5, 2), (63, NULL, 1, 1), (64, NULL, 2, 1);
  INSERT INTO source VALUES (65, 8, NULL, 1), (66, 9, 1, NULL), (67, 6, 1, 0) $$);
COPY source (id, g, key, weight) FROM stdin;
70	1	4	4
71	5	\N	4
72	\N	4	\N
\.
CALL verify_followed('COPY', '');
CALL verify_followed('statements without rows', $$
  INSERT INTO source SELECT * FROM source WHERE false;
  UPDATE source SET g = 1 WHERE false;
  DELETE FROM source WHERE false $$);
CALL verify_followed('UPDATE', 'UPDATE source SET weight = weight + 1, key = key + 1 WHERE id % 7 = 0');
CALL verify_followed('UPDATE between groups', 'UPDATE source SET g = nullif(id % 3, 0) WHERE id < 9');
CALL verify_followed('UPDATE that changes only its last row',
  'UPDATE source SET weight = CASE id WHEN 8 THEN 40 ELSE weight END WHERE id < 9');
CALL verify_followed('UPDATE of an unused column', $$ UPDATE source SET note = 'x' $$);
CALL verify_followed('DELETE', 'DELETE FROM source WHERE id IN (10, 11, 63)');
CALL verify_followed('DELETE of a group', 'DELETE FROM source WHERE g = 7');
CALL verify_followed('DELETE that leaves only NULL keys or weights', $$
  INSERT INTO source VALUES (80, 8, 1, 1), (81, 9, 2, 2);
  DELETE FROM source WHERE id IN (80, 81) $$);
CALL verify_followed('MERGE', $$
  MERGE INTO source USING generate_series(55, 90) i ON id = i
  WHEN MATCHED AND i % 3 = 0 THEN DELETE WHEN MATCHED THEN UPDATE SET g = 4
  WHEN NOT MATCHED THEN INSERT VALUES (i, 2, i, 1) $$);
CALL verify_followed('ON CONFLICT', $$
  INSERT INTO source SELECT i, 3, i, 2 FROM generate_series(85, 95) i
  ON CONFLICT (id) DO UPDATE SET weight = source.weight + excluded.weight;
  INSERT INTO source SELECT i, 3, i, 2 FROM generate_series(94, 97) i ON CONFLICT DO NOTHING $$);
CALL verify_followed('writable CTEs', $$
  WITH gone AS (DELETE FROM source WHERE id < 4 RETURNING *),
       first AS (UPDATE source SET key = 9 WHERE id = 20),
       second AS (UPDATE source SET g = 5 WHERE id = 21),
       added AS (INSERT INTO source VALUES (99, 1, 1, 1))
  INSERT INTO source SELECT id + 100, 6, key, weight FROM gone $$);
CALL verify_followed('cascades from another table', $$
  UPDATE parents SET id = id + 10 WHERE id IN (1, 2);
  DELETE FROM parents WHERE id IN (0, 4) $$);
CALL verify_followed('cascades within the source', $$
  INSERT INTO source SELECT i, 5, i, 1, '', nullif(i - 1, 199) FROM generate_series(200, 205) i;
  DELETE FROM source WHERE id = 201 $$);
CALL verify_followed('a large statement', $$
  INSERT INTO source SELECT 1000 + i, 3, i % 9, 1 FROM generate_series(1, 1200) i;
  DELETE FROM source WHERE id > 1010 $$);

SAVEPOINT before;
DELETE FROM source WHERE g = 3;
SELECT count(summary_table_refresh(name)) AS refreshed FROM followed \gset
TRUNCATE source;
INSERT INTO source VALUES (1, 3, 1, 1);
ROLLBACK TO before;
INSERT INTO source VALUES (300, 3, 1, 1);
RELEASE before;
CALL verify_followed('savepoints', '');

CALL verify('a row that an aggregate refuses fails its statement', $$
  SELECT * FROM refusals('22', 'INSERT INTO source VALUES (301, 3, 1, -1) RETURNING id') $$);
CALL verify_followed('and leaves no trace', '');

CREATE FUNCTION undo_insert() RETURNS trigger LANGUAGE plpgsql
AS 'BEGIN DELETE FROM source WHERE id = NEW.id; RETURN NULL; END';
CREATE TRIGGER undo AFTER INSERT ON source FOR EACH ROW WHEN (NEW.key = 77) EXECUTE FUNCTION undo_insert();
CALL verify_followed('writes by another trigger', 'INSERT INTO source VALUES (302, 7, 77, 1), (303, 3, 1, 1)');

-- It would read rows from the source that the trigger has yet to add.
CREATE FUNCTION refresh_marked() RETURNS trigger LANGUAGE plpgsql
AS $$ BEGIN PERFORM summary_table_refresh('marked'); RETURN NULL; END $$;
CREATE TRIGGER early AFTER INSERT ON source FOR EACH ROW WHEN (NEW.key = 78) EXECUTE FUNCTION refresh_marked();
DELETE FROM source WHERE id = 303;
CALL verify('no refresh or creation in the middle of a write', $$ SELECT * FROM refusals('55006', $q$
  INSERT INTO source VALUES (304, 3, 78, 1) RETURNING id;
  INSERT INTO source VALUES (305, 3, 1, 1) RETURNING summary_table_refresh('marked');
  INSERT INTO source VALUES (306, 3, 1, 1)
    RETURNING summary_table_create('late', 'SELECT count(*) FROM source') $q$) $$);

-- Each of these runs while the outer statement's batch is open.
CREATE FUNCTION try_inserts() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO source VALUES (NEW.id + 10, 3, 1, 1), (NEW.id + 20, 3, 1, 1), (NEW.id + 30, 5, 1, 1);
  BEGIN
    INSERT INTO source VALUES (NEW.id + 40, 3, 1, 1), (NEW.id + 50, 3, 1, 1), (NEW.id + 60, 3, 1, -1);
  EXCEPTION WHEN data_exception THEN
  END;
  RETURN NULL;
END $$;
CREATE TRIGGER try AFTER INSERT ON source FOR EACH ROW WHEN (NEW.key = 79) EXECUTE FUNCTION try_inserts();
CALL verify_followed('nested statements, some of which fail', 'INSERT INTO source SELECT i, 3, 79, 1 FROM generate_series(400, 403) i');

CALL verify_followed('session_replication_role', $$
  SET LOCAL session_replication_role = replica;
  INSERT INTO source VALUES (310, 3, 1, 1);
  RESET session_replication_role $$);
CALL verify_followed('TRUNCATE', 'TRUNCATE source');
CALL verify_followed('writes around a TRUNCATE', $$
  INSERT INTO source VALUES (1, 3, 1, 1);
  TRUNCATE parents CASCADE;
  INSERT INTO source VALUES (2, NULL, 2, 2) $$);
CREATE TABLE audited ();
CREATE FUNCTION audit() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO source VALUES (500, NULL, 1, 1); RETURN NULL; END';
CREATE TRIGGER audit AFTER TRUNCATE ON audited EXECUTE FUNCTION audit();
CALL verify_followed('a write between a TRUNCATE and its trigger', 'TRUNCATE audited, source');
CALL verify_followed('DELETE of every row', 'DELETE FROM source');
ROLLBACK;

CREATE TABLE source AS TABLE few;
CALL follow('totals', 'SELECT part, count(*), count_min_agg(key, 16) FROM source GROUP BY 1');
BEGIN;
DELETE FROM source WHERE i < 30;
ROLLBACK;
CALL verify_followed('ROLLBACK', '');
BEGIN ISOLATION LEVEL REPEATABLE READ;
DELETE FROM source WHERE i < 30;
CALL report('REPEATABLE READ', all_differences());
TRUNCATE source;
INSERT INTO source SELECT * FROM few WHERE i < 9;
CALL report('TRUNCATE under it', all_differences());
SELECT summary_table_refresh('totals', true) \gset
CALL report('a rebuild under it', all_differences());
COMMIT;
CALL verify_followed('and afterwards', '');
DROP TABLE source CASCADE;
TRUNCATE followed;
