\set ECHO none
-- Summary tables follow partitions, and each change costs only the partition that it touches.
BEGIN;
CREATE TABLE source (id int, g int, key int, note text) PARTITION BY RANGE (id);
CREATE TABLE source_1 PARTITION OF source FOR VALUES FROM (0) TO (20);
CREATE TABLE source_2 (note text, gone int, key int, g int, id int);
ALTER TABLE source_2 DROP gone;
ALTER TABLE source ATTACH PARTITION source_2 FOR VALUES FROM (20) TO (40);
CREATE TABLE source_3 PARTITION OF source FOR VALUES FROM (40) TO (100) PARTITION BY LIST (g);
CREATE TABLE source_3a PARTITION OF source_3 FOR VALUES IN (0, 1);
CREATE TABLE source_3b PARTITION OF source_3 DEFAULT;
INSERT INTO source SELECT i, part, key FROM few;
CALL follow('subtracted', 'SELECT g, count(*), count_min_agg(key, 16) FROM source GROUP BY g');
CALL follow('marked', 'SELECT g, range_sample_agg(key) FROM source GROUP BY g');

CREATE PROCEDURE verify_seen(claim text, statements text) LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE statements;
  CALL verify(claim || ': from the parts', $q$ SELECT rows_read('TABLE subtracted', 'source') = 0 AS ok $q$);
  CALL verify_followed(claim, '');
END $$;

-- Until the refresh, it must read all of one partition and nothing else.
CREATE PROCEDURE verify_costs(claim text, partition text, statements text) LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE statements;
  CALL verify(claim || ': costs that partition', format($q$
    SELECT read = (SELECT count(*) FROM %I) AS ok_cost,
           read > 0 AS ok_some,
           uncovered = 1 AS ok_uncovered,
           reason LIKE %L AS ok_reason, read, reason
    FROM rows_read('TABLE subtracted', 'source') read, summary_tables WHERE name = 'subtracted' $q$, partition, '%' || partition || '%'));
  CALL verify_followed(claim, '');
END $$;

CALL verify_seen('writes to the root', $$
  INSERT INTO source VALUES (1, 1, 1), (21, 2, 2), (41, 1, 3), (42, 9, 4);
  DELETE FROM source WHERE id % 9 = 0 $$);
CALL verify_seen('rows that move', $$
  UPDATE source SET id = id + 20 WHERE id % 5 = 0;
  UPDATE source SET id = id + 20, g = 1 - g WHERE id % 7 = 0 $$);
CALL verify_seen('a MERGE that moves none', $$
  MERGE INTO source USING (VALUES (3), (23), (78)) v (i) ON id = i
  WHEN MATCHED THEN UPDATE SET id = id + 1, g = 4 WHEN NOT MATCHED THEN INSERT VALUES (i, 0, 0) $$);
CALL verify_seen('a MERGE that only moves rows', $$
  MERGE INTO source_3 USING (VALUES (0)) v (i) ON g = i WHEN MATCHED THEN UPDATE SET g = 6 $$);
CALL verify_seen('a MERGE that moves and inserts', $$
  MERGE INTO source USING (VALUES (2), (22), (77)) v (i) ON id = i
  WHEN MATCHED THEN UPDATE SET id = id + 20, g = 5 WHEN NOT MATCHED THEN INSERT VALUES (i, 0, 0) $$);
CALL verify_seen('writes to partitions', $$
  INSERT INTO source_1 VALUES (1, 2, 3);
  INSERT INTO source_2 (id, g, key) VALUES (21, 2, 3);
  UPDATE source_2 SET key = key + 1 WHERE id < 25;
  UPDATE source_2 SET g = 7 WHERE id = 26;
  UPDATE source_3 SET g = 2 WHERE id < 50;
  DELETE FROM source_3a WHERE id < 55 $$);
COPY source_2 (id, g, key) FROM stdin;
30	1	1
\.
COPY source (id, g, key) FROM stdin;
31	1	1
51	3	1
\.
CALL verify_seen('COPY', '');

SAVEPOINT plain;
CREATE TABLE parents AS SELECT DISTINCT g FROM source;
ALTER TABLE parents ADD PRIMARY KEY (g);
ALTER TABLE source ADD FOREIGN KEY (g) REFERENCES parents ON UPDATE CASCADE ON DELETE CASCADE;
CALL verify_seen('cascades that move rows', $$
  MERGE INTO parents USING (VALUES (1)) v (i) ON g = i WHEN MATCHED THEN UPDATE SET g = 11;
  DELETE FROM parents WHERE g = 2 $$);
ROLLBACK TO plain;

CALL verify_seen('a new partition', $$
  CREATE TABLE source_4 PARTITION OF source FOR VALUES FROM (100) TO (200);
  INSERT INTO source_4 VALUES (100, 1, 1), (101, 2, 1) $$);
CALL verify_costs('ATTACH', 'source_5', $$
  CREATE TABLE source_5 (LIKE source);
  INSERT INTO source_5 VALUES (200, 8, 8);
  ALTER TABLE source ATTACH PARTITION source_5 FOR VALUES FROM (200) TO (300) $$);
CALL verify_seen('DETACH', 'ALTER TABLE source DETACH PARTITION source_5');
CALL verify('which leaves no trigger on it', $$ SELECT count(*) = 0 AS ok FROM pg_trigger WHERE tgrelid = 'source_5'::regclass $$);
CALL verify_seen('writes to a detached partition', 'TRUNCATE source_5; INSERT INTO source_5 VALUES (201, 8, 8)');
CALL verify_costs('DETACH, write and ATTACH', 'source_4', $$
  ALTER TABLE source DETACH PARTITION source_4;
  DELETE FROM source_4 WHERE id = 100;
  ALTER TABLE source ATTACH PARTITION source_4 FOR VALUES FROM (100) TO (200) $$);
CALL verify_seen('DROP', 'DROP TABLE source_4');
CALL verify_seen('a partition that comes and goes between refreshes', $$
  CREATE TABLE source_4 PARTITION OF source FOR VALUES FROM (100) TO (200);
  INSERT INTO source VALUES (100, 1, 1), (1, 1, 1);
  DROP TABLE source_4 $$);
CALL verify_costs('TRUNCATE of a partition', 'source_3b', 'TRUNCATE source_3b; INSERT INTO source VALUES (45, 7, 1)');
CALL verify_costs('and again, which keeps its file', 'source_3b', 'TRUNCATE source_3b; INSERT INTO source VALUES (46, 8, 1)');
CALL verify_costs('a rewrite', 'source_2', 'CREATE INDEX by_id ON source_2 (id); CLUSTER source_2 USING by_id');
CALL verify_seen('DETACH of a sub-partition', 'ALTER TABLE source_3 DETACH PARTITION source_3a');
CALL verify_costs('disabled triggers', 'source_1', $$
  ALTER TABLE source_1 DISABLE TRIGGER USER;
  DELETE FROM source_1 WHERE id < 5 $$);
SAVEPOINT before_branch;
CREATE TABLE source_branch PARTITION OF source FOR VALUES FROM (-20) TO (-10) PARTITION BY LIST (g);
CALL verify_followed('a trigger disabled above no leaf', 'ALTER TABLE source_branch DISABLE TRIGGER USER');
CALL verify_seen('and its first leaf', 'CREATE TABLE source_leaf PARTITION OF source_branch DEFAULT; INSERT INTO source VALUES (-15, 1, 1)');
ROLLBACK TO before_branch;
CALL verify_followed('triggers that were disabled for a while', $$
  ALTER TABLE source DISABLE TRIGGER USER;
  DELETE FROM source WHERE id < 9;
  DO $d$ DECLARE name name; BEGIN
    FOR name IN SELECT tgname FROM pg_trigger WHERE tgrelid = 'source'::regclass LOOP
      EXECUTE format('ALTER TABLE source ENABLE ALWAYS TRIGGER %I', name);
    END LOOP;
  END $d$ $$);
CALL verify_followed('triggers that skip a replica''s writes', $$
  ALTER TABLE source ENABLE TRIGGER USER;
  SET LOCAL session_replication_role = replica;
  DELETE FROM source WHERE id < 11;
  RESET session_replication_role $$);
SELECT format('DROP TRIGGER %I ON source', tgname) FROM pg_trigger WHERE tgrelid = 'source'::regclass \gexec
CALL verify_followed('dropped triggers', 'DELETE FROM source_2 WHERE id < 30');

CREATE UNLOGGED TABLE source_6 PARTITION OF source FOR VALUES FROM (300) TO (400);
INSERT INTO source_6 VALUES (300, 1, 1);
SELECT count(summary_table_refresh(name)) AS refreshed FROM followed \gset
CALL verify('an unlogged partition is always read, and the reason is given', $$
  SELECT all_differences() IS NULL AS ok_equal,
         rows_read('TABLE ' || name, 'source') = 1 AS ok_cost,
         reason LIKE '%source_6 is unlogged%' AS ok_reason
  FROM summary_tables $$);
CALL verify_costs('until it is logged', 'source_6', 'ALTER TABLE source_6 SET LOGGED');
CALL verify_seen('TRUNCATE of the root', 'TRUNCATE source; INSERT INTO source VALUES (1, 1, 1)');
CALL verify_seen('the source as a partition of another table', $$
  CREATE TABLE above (LIKE source) PARTITION BY LIST (key);
  ALTER TABLE above ATTACH PARTITION source DEFAULT;
  INSERT INTO above VALUES (2, 2, 2), (22, 2, 2);
  UPDATE above SET id = id + 20;
  ALTER TABLE above DETACH PARTITION source $$);

SELECT count(summary_table_drop(name)) AS dropped FROM followed \gset
CALL verify('dropping removes the triggers',
  $$ SELECT count(*) = 0 AS ok FROM pg_trigger WHERE tgfoid = 'summary_table_change'::regproc $$);
ROLLBACK;

BEGIN;
CREATE TABLE source (junk int, d int, v int, twice int GENERATED ALWAYS AS (v * 2) STORED) PARTITION BY LIST (d);
ALTER TABLE source DROP junk;
CREATE TABLE source_1 PARTITION OF source DEFAULT;
CALL follow('generated', 'SELECT d, sum(twice) FROM source GROUP BY 1');
INSERT INTO source (d, v) VALUES (1, 10);
COPY source (d, v) FROM stdin;
1	100
2	7
\.
CALL verify_followed('a generated column, in a partition that numbers its columns differently', 'UPDATE source SET v = v + 1 WHERE d = 2');
ROLLBACK;

BEGIN;
CREATE TABLE source (g int, key int);
CALL follow('inherited', 'SELECT g, count(*) FROM source GROUP BY 1');
CREATE TABLE source_heir (more int) INHERITS (source);
INSERT INTO source_heir VALUES (1, 1);
INSERT INTO source VALUES (1, 2);
CALL report('a table that comes to inherit from the source counts', all_differences());
SET LOCAL client_min_messages = warning;
CREATE TABLE source_twice () INHERITS (source, source_heir);
INSERT INTO source_twice VALUES (1, 3);
CALL report('and once, if it inherits along two paths', all_differences());
CALL verify_followed('until it does not', 'DROP TABLE source_twice; ALTER TABLE source_heir NO INHERIT source');
ROLLBACK;

CREATE TABLE source (g int) PARTITION BY LIST (g);
CREATE TABLE source_1 PARTITION OF source FOR VALUES IN (1);
CREATE TABLE source_2 PARTITION OF source DEFAULT;
INSERT INTO source VALUES (1), (1);
CALL follow('counted', 'SELECT g, count(*) FROM source GROUP BY g');
\connect
-- From PostgreSQL 17 on, a MERGE in WITH can run after the rest of its statement.
SELECT format(CASE WHEN current_setting('server_version_num')::int >= 170000 THEN 'WITH m AS (%s) SELECT WHERE false' ELSE '%s' END,
              'MERGE INTO source USING (VALUES (1)) v (i) ON g = i WHEN MATCHED THEN UPDATE SET g = 2') AS merge \gset
:merge \g /dev/null
CALL verify_followed('a MERGE that moves rows before the library is loaded', '');
SET client_min_messages = warning;
DROP TABLE source CASCADE;
TRUNCATE followed;
