\set ECHO none
-- Names stay names, and a summary table behaves as a view does when things are renamed or dropped.
SET client_min_messages = warning;
BEGIN;
CREATE SCHEMA "Odd ""place";
CREATE TABLE "Odd ""place"."source 'x'; \" ("A b" int, "c""d" int, t int, g1 int, stale bool, layout int);
INSERT INTO "Odd ""place"."source 'x'; \" SELECT part, key, i, i, true, 1 FROM few;
\set query 'SELECT "A b" AS "It''s", stale, count_min_agg("c""d", 8) AS "select", sum((t + g1 + layout)::real) AS "a1" FROM "Odd ""place"."source ''x''; \\" GROUP BY 1, 2'
CALL follow('"Odd ""place"."Sum''s ""%s"" .x"', :'query');
CALL follow('Folded', :'query');
CALL follow(repeat('n', 63), :'query');
CREATE TABLE "Daily totals_parts" ();
SELECT summary_table_create('Daily totals', :'query') AS made \gset
INSERT INTO followed VALUES ('"Daily totals"', :'query');
CALL verify_followed('odd names', $$ UPDATE "Odd ""place"."source 'x'; \" SET "A b" = 9 WHERE t < 5 $$);
SELECT count(summary_table_drop(name)) AS dropped FROM followed \gset
CALL verify('are dropped whole', $$ SELECT NOT EXISTS (SELECT FROM pg_foreign_table) AND
  NOT EXISTS (SELECT FROM pg_trigger WHERE tgfoid = 'summary_table_change'::regproc) AS ok $$);
ROLLBACK;

BEGIN;
CREATE TABLE source AS SELECT 0 AS spare, * FROM few;
CALL follow('subtracted', 'SELECT part, count_min_agg(key, 8) FROM source GROUP BY 1');
CALL follow('marked', 'SELECT part, range_sample_agg(i) FROM source GROUP BY 1');
CALL verify_followed('unused columns come, change and go', $$
  UPDATE source SET key = 1, i = 1 WHERE i = 2;
  ALTER TABLE source DROP spare, ADD extra int DEFAULT 5, ALTER weight TYPE text;
  UPDATE source SET key = 2, i = 2 WHERE i = 3 $$);
CALL verify_followed('renames', $$
  CREATE SCHEMA moved;
  ALTER TABLE source RENAME TO source_2;
  ALTER TABLE source_2 SET SCHEMA moved;
  ALTER TABLE moved.source_2 RENAME key TO swap;
  ALTER TABLE moved.source_2 RENAME i TO key;
  ALTER TABLE moved.source_2 RENAME swap TO i;
  ALTER VIEW marked RENAME TO sampled;
  ALTER VIEW sampled RENAME part TO piece;
  ALTER VIEW marked_query RENAME TO asked;
  ALTER FOREIGN TABLE marked_groups SET SCHEMA moved;
  ALTER TABLE marked_parts SET SCHEMA moved;
  TRUNCATE followed;
  INSERT INTO followed VALUES
    ('subtracted', 'SELECT part, count_min_agg(i, 8) FROM moved.source_2 GROUP BY 1'),
    ('sampled', 'SELECT part, range_sample_agg(key) FROM moved.source_2 GROUP BY 1');
  UPDATE moved.source_2 SET key = 70, i = 80 WHERE key < 9 $$);
CALL verify_followed('a rewritten source and parts', $$
  CREATE INDEX by_part ON moved.source_2 (part);
  CLUSTER moved.source_2 USING by_part;
  CREATE INDEX by_group ON subtracted_parts (part);
  CLUSTER subtracted_parts USING by_group;
  DELETE FROM moved.source_2 WHERE key = 20 $$);

CREATE VIEW above AS TABLE sampled;
CALL verify('what is in use cannot be dropped', $$ SELECT * FROM refusals('2BP01', $q$
  DROP TABLE moved.source_2; ALTER TABLE moved.source_2 DROP key; DROP VIEW subtracted;
  DROP TABLE subtracted_parts; DROP VIEW subtracted_query; DROP EXTENSION summaries;
  SELECT summary_table_drop('sampled') $q$) $$);
CALL verify('or change its type',
  $$ SELECT * FROM refusals('0A000', 'ALTER TABLE moved.source_2 ALTER key TYPE bigint') $$);

CREATE VIEW remains AS SELECT (SELECT count(*) FROM pg_class WHERE relname ~ '_(parts|groups|query)$|^asked$' AND oid > 16384) AS parts, count(*) AS triggers
FROM pg_trigger WHERE tgfoid = 'summary_table_change'::regproc;
SAVEPOINT two_tables;
CALL verify_followed('a dropped column takes only the table that uses it', $$
  ALTER TABLE moved.source_2 DROP key CASCADE;
  DELETE FROM followed WHERE name = 'sampled';
  DELETE FROM moved.source_2 WHERE part = 1 $$);
CALL verify('and all of that', $$
  SELECT (parts, triggers) = (3, 4) AND to_regclass('sampled') IS NULL AS ok FROM remains $$);
ROLLBACK TO two_tables;
CALL verify_followed('a dropped view leaves the source writable', $$
  DROP VIEW sampled CASCADE;
  DELETE FROM followed WHERE name = 'sampled';
  DELETE FROM moved.source_2 WHERE part = 1 $$);
CALL verify('and nothing of itself', 'SELECT (parts, triggers) = (3, 4) AS ok FROM remains');
ROLLBACK TO two_tables;
DROP TABLE moved.source_2 CASCADE;
CALL verify('a dropped source takes everything', $$
  SELECT (parts, triggers) = (0, 0) AND to_regclass('subtracted') IS NULL AS ok FROM remains $$);
ROLLBACK;

BEGIN;
CREATE TABLE source AS TABLE few;
CALL follow('made_before', 'SELECT part, count_min_agg(key, 8) FROM source GROUP BY 1');
CREATE SCHEMA "Else where";
ALTER EXTENSION summaries SET SCHEMA "Else where";
SELECT "Else where".summary_table_create('made_after',
  'SELECT part, "Else where".range_sample_agg(key) FROM source GROUP BY 1') AS made \gset
INSERT INTO followed VALUES ('made_after', 'SELECT part, range_sample_agg(key) FROM source GROUP BY 1');
UPDATE source SET key = 0 WHERE i < 3;
SET LOCAL search_path = public, "Else where";
CALL verify_followed('the extension in another schema', '');
ROLLBACK;
