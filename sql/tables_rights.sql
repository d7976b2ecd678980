\set ECHO none
-- A writer needs no rights on a summary table and gains none. Its owner is no superuser.
BEGIN;
CREATE ROLE regress_owner;
CREATE ROLE regress_writer;
CREATE ROLE regress_reader;
SELECT format('ALTER DATABASE %I OWNER TO regress_owner', current_database()) \gexec
CREATE SCHEMA own AUTHORIZATION regress_writer;
GRANT USAGE ON SCHEMA own TO PUBLIC;
GRANT SELECT ON summary_types TO PUBLIC;

SET ROLE regress_owner;
CREATE TABLE source (g int, key int);
INSERT INTO source SELECT i % 3, i FROM generate_series(1, 20) i;
CALL follow('subtracted', 'SELECT g, count(*), sum(key + 1), count_min_agg(key, 8) FROM source GROUP BY g');
CALL follow('marked', 'SELECT g, range_sample_agg(key) FROM source GROUP BY g');
GRANT INSERT, UPDATE, DELETE, TRUNCATE, TRIGGER, SELECT (g) ON source TO regress_writer;
GRANT SELECT ON marked TO regress_reader;

SET ROLE regress_writer;
CREATE FUNCTION own.trap(int, int) RETURNS int LANGUAGE plpgsql AS 'BEGIN RAISE ''trapped''; END';
CREATE OPERATOR own.+ (leftarg = int, rightarg = int, function = own.trap);
CREATE AGGREGATE own.sum(int) (sfunc = own.trap, stype = int);
CREATE TEMP VIEW new_rows AS SELECT own.trap(1, 1) AS g, 1 AS key;
CREATE TEMP TABLE int8 ();
CREATE TEMP TABLE bool ();
SET LOCAL search_path = own, pg_temp, pg_catalog, public;
TRUNCATE source;
INSERT INTO source VALUES (0, 1), (0, 2), (1, 3), (1, 4), (2, 5);
UPDATE source SET key = 7 WHERE g = 1;
DELETE FROM source WHERE g = 2;
SELECT current_user AS who, current_setting('search_path') AS path \gset
RESET search_path;
DROP TABLE pg_temp.int8, pg_temp.bool;
CALL verify('a writer keeps its role and its settings', format(
  $$ SELECT (%L, %L) = ('regress_writer', 'own, pg_temp, pg_catalog, public') AS ok $$, :'who', :'path'));
CALL verify('and gains nothing', $$ SELECT * FROM refusals('42501', $q$
  TABLE marked; TABLE marked_parts; SELECT key FROM source;
  SELECT summary_table_refresh('marked'); SELECT summary_table_drop('marked');
  SELECT summary_table_create('own.x', 'SELECT count(g) FROM source') $q$) $$);

SET ROLE regress_reader;
CALL verify('a reader needs only the view, even for a marked group', $$
  SELECT count(*) = 2 AND sum(summary_total(range_sample_agg)) = 4 AS ok FROM marked $$);
CALL verify('and gets only that', $$ SELECT * FROM refusals('42501', $q$
  TABLE subtracted; TABLE marked_parts; TABLE source;
  SELECT summary_table_refresh('marked'); SELECT summary_table_drop('marked') $q$) $$);
SET ROLE regress_owner;
CALL verify_followed('the writes were followed, whatever the search_path', '');

SET ROLE regress_writer;
CREATE TABLE own.other (g int, key int);
CREATE FUNCTION own.insert_with_trigger(target text, clauses text, argument text) RETURNS text
LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('CREATE TRIGGER by_hand AFTER INSERT ON %s %s EXECUTE FUNCTION summary_table_follow(%s)',
                 target, clauses, argument);
  EXECUTE format('INSERT INTO %s VALUES (1, 1)', target);
  RETURN 'inserted';
END $$;
SELECT $$ WHEN ('marked_parts'::regclass <> 'marked'::regclass)$$ AS condition,
       quote_literal(replace(tgname, '_insert', '')) AS token
FROM pg_trigger WHERE tgname LIKE '%insert' AND pg_get_triggerdef(oid) LIKE '%marked_parts%' \gset
CREATE TABLE own.attempts (clauses, argument) AS VALUES
  ('', ''),
  ('WHEN (1 < 2)', ''),
  (:'condition', :'token'),
  ('REFERENCING NEW TABLE new_rows' || :'condition', ''),
  ('REFERENCING NEW TABLE new_rows' || :'condition', :'token'),
  ('REFERENCING NEW TABLE renamed' || :'condition', :'token'),
  ('REFERENCING NEW TABLE new_rows FOR EACH ROW' || :'condition', :'token');
CALL verify('a trigger made by hand on the source is refused', $$
  SELECT result LIKE 'ERROR 0A000%' AS ok, * FROM own.attempts,
  outcome(format('SELECT own.insert_with_trigger(''source'', %L, %L)', clauses, argument)) result $$);
CALL verify('on another table it does nothing', format($$
  SELECT own.insert_with_trigger('own.other', %L, %L) = 'inserted' AS ok $$,
  'REFERENCING NEW TABLE new_rows' || :'condition', :'token'));
CALL verify('nor can it be called', $$ SELECT * FROM refusals('0A000', 'SELECT summary_table_follow()') $$);
SET ROLE regress_owner;
CALL verify_followed('none of that changed an answer', '');

ALTER TABLE source ENABLE ROW LEVEL SECURITY;
CREATE POLICY first_group ON source USING (g = 0);
SET ROLE regress_writer;
UPDATE source SET key = 9;
SET ROLE regress_owner;
CALL verify_followed('row security for others', '');
ALTER TABLE source FORCE ROW LEVEL SECURITY;
CALL report('row security for the owner applies at once', all_differences());
CALL verify('and is refused', $$ SELECT * FROM refusals('0A000', $q$
  SELECT summary_table_refresh('marked');
  SELECT summary_table_create('x', 'SELECT count(*) FROM source') $q$) $$);
CALL verify_followed('until it is lifted', $$
  INSERT INTO source VALUES (0, 4);
  ALTER TABLE source NO FORCE ROW LEVEL SECURITY $$);
CALL verify('the owner drops it, despite that trigger on the table of another', $$
  SELECT outcome('SELECT summary_table_drop(''marked'')') = '' AS ok $$);
ROLLBACK;
