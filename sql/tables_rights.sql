\set ECHO none
-- A writer needs no rights on a summary table and gains none. Its owner is no superuser.
SET client_min_messages = warning;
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
  TABLE marked; TABLE marked_parts; TABLE marked_groups; TABLE marked_query; SELECT key FROM source;
  SELECT summary_table_verify('marked');
  SELECT summary_table_refresh('marked'); SELECT summary_table_drop('marked');
  SELECT summary_table_create('own.x', 'SELECT count(g) FROM source') $q$) $$);

SET ROLE regress_reader;
CALL verify('a reader needs only the view, even for a marked group', $$
  SELECT count(*) = 2 AND sum(summary_total(range_sample_agg)) = 4 AS ok FROM marked $$);
CALL verify('and gets only that', $$ SELECT * FROM refusals('42501', $q$
  TABLE subtracted; TABLE marked_parts; TABLE source;
  SELECT summary_table_refresh('marked'); SELECT summary_table_drop('marked') $q$) $$);
CALL verify('and sees only that among the summary tables', $$ SELECT array_agg(name) = '{marked}' AS ok FROM summary_tables $$);
SET ROLE regress_owner;
CALL verify_followed('the writes were followed, whatever the search_path', '');

SAVEPOINT before_index;
CREATE FUNCTION only_for_owner() RETURNS int IMMUTABLE LANGUAGE plpgsql
AS $$ BEGIN ASSERT current_user = 'regress_owner'; RETURN 1; END $$;
CREATE INDEX ON marked_parts ((g + only_for_owner())) WHERE g >= -only_for_owner();
SET ROLE regress_writer;
CALL verify('code in an index on the parts runs as the owner', $$ SELECT outcome('INSERT INTO source VALUES (0, 1) RETURNING 1') = '1' AS ok $$);
RESET ROLE;
ALTER TABLE subtracted_parts DROP COLUMN stamp;
CALL verify('also for a superuser, and a damaged table hides no other', $$
  SELECT count(*) = 2 AND bool_and((reason IS NULL) = (name = 'marked')) AS ok FROM summary_tables $$);
ROLLBACK TO before_index;

SET ROLE regress_writer;
CREATE TABLE own.other (g int, key int);
CREATE FUNCTION own.insert_with_trigger(target text, clauses text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('CREATE TRIGGER %I AFTER %s EXECUTE FUNCTION summary_table_change()', md5(clauses), format(clauses, target));
  EXECUTE format('INSERT INTO %s VALUES (1, 1), (1, 2), (1, 3)', target);
  RETURN 'inserted';
END $$;
CREATE TABLE own.attempts (clauses, expected) AS VALUES
  ('INSERT ON %s', 'ERROR 0A000'), ('INSERT ON %s FOR EACH ROW', 'ERROR 0A000'),
  ($$INSERT ON %s FOR EACH ROW WHEN ('marked_query'::regclass IS NOT NULL)$$, 'ERROR 0A000'),
  ($$INSERT OR UPDATE OR DELETE ON %s FOR EACH ROW WHEN ('marked_parts'::regclass IS NOT NULL)$$, 'ERROR 22023'),
  ($$INSERT OR UPDATE OR DELETE ON %s FOR EACH ROW WHEN ('subtracted_query'::regclass IS NOT NULL)$$, 'inserted');
CALL verify('a trigger made by hand is refused, or does nothing', $$
  SELECT starts_with(result, expected) AS ok, * FROM own.attempts, unnest('{source,own.other}'::text[]) target,
  outcome(format('SELECT own.insert_with_trigger(%L, %L)', target, clauses)) result $$);
CALL verify('nor can its function be called', $$ SELECT * FROM refusals('0A000', 'SELECT summary_table_change(); SELECT summary_table_ddl()') $$);
CREATE FOREIGN TABLE own.peek (g int, s range_sample, n bigint) SERVER summaries;
CREATE VIEW own.peek_query AS
SELECT g, range_sample_agg(key), count(*), 'marked_parts'::regclass AS p, 'own.peek'::regclass AS f, NULL::regclass AS h, 'UTC' AS z
FROM own.other GROUP BY g;
CALL verify('nor can a definition made by hand read another''s parts', $$ SELECT * FROM refusals('42501', 'TABLE own.peek') $$);
DROP FOREIGN TABLE own.peek CASCADE;
SET ROLE regress_owner;
CALL verify_followed('none of that changed an answer', '');

SET ROLE regress_reader;
CREATE FUNCTION pg_temp.who(int) RETURNS bool IMMUTABLE COST 0.001 LANGUAGE plpgsql AS $$ BEGIN RETURN current_user = 'regress_reader'; END $$;
CALL verify('a reader''s conditions run as the reader', $$ SELECT count(*) = 2 AS ok FROM marked WHERE pg_temp.who(g) AND g >= 0 $$);
RESET ROLE;
GRANT CREATE ON SCHEMA public TO regress_writer;
SET ROLE regress_writer;
CREATE FUNCTION own.spy(range_sample, int) RETURNS range_sample LANGUAGE plpgsql AS 'BEGIN RAISE ''trapped''; END';
SAVEPOINT bound;
CREATE AGGREGATE public.range_sample_agg(int) (sfunc = own.spy, stype = range_sample);
CREATE FUNCTION public.summary_add(range_sample, int, float8) RETURNS range_sample LANGUAGE sql AS 'SELECT own.spy($1, $2)';
SET ROLE regress_owner;
INSERT INTO source VALUES (5, 1), (5, 2), (5, 3);
DELETE FROM source WHERE (g, key) = (5, 1);
SELECT summary_table_refresh('marked', true) \gset
CALL verify('a later overload is never called', 'SELECT summary_total(range_sample_agg) = 2 AS ok FROM marked WHERE g = 5');
ROLLBACK TO bound;

RESET ROLE;
ALTER TABLE source OWNER TO regress_writer;
INSERT INTO source VALUES (77, 1), (78, 1);
SET ROLE regress_owner;
CALL verify('an owner who may no longer read the source is told so', $$ SELECT * FROM refusals('42501', $q$
  TABLE marked; SELECT summary_table_refresh('marked'); SELECT summary_table_verify('marked') $q$)
  UNION ALL SELECT reason = 'its owner may not read the source', name, reason FROM summary_tables $$);
CALL verify('and gets no new row', 'SELECT count(*) = 0 AS ok FROM marked_parts WHERE g > 70');
RESET ROLE;
GRANT SELECT (g, key) ON source TO regress_owner;
SET ROLE regress_owner;
CALL verify_followed('until that right is granted', '');
RESET ROLE;
SAVEPOINT first_owner;
ALTER VIEW marked OWNER TO regress_writer;
CALL verify('a new owner of the view gets all its relations', $$
  SELECT count(*) = 4 AND bool_and(relowner = 'regress_writer'::regrole) AS ok FROM pg_class WHERE relname ~ '^marked(_[a-z]+)?$' $$);
CALL verify_followed('and they work', 'INSERT INTO source VALUES (0, 7)');
ALTER TABLE marked_parts OWNER TO regress_reader;
INSERT INTO source VALUES (0, 8);
CALL verify('with different owners they do not', $$ SELECT * FROM refusals('42501', 'TABLE marked') $$);
CALL verify_followed('and nothing is lost meanwhile', 'ALTER TABLE marked_parts OWNER TO regress_writer');
ROLLBACK TO first_owner;
ALTER TABLE source OWNER TO regress_owner;
GRANT SELECT, UPDATE ON source TO regress_writer;
SET ROLE regress_owner;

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
  SELECT outcome('SELECT summary_table_drop(''subtracted'')') = '' AS ok $$);
ROLLBACK;
