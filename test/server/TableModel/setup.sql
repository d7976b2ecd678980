-- What all lives of the model share. It runs after sql/setup.sql.

-- 3,200 characters that hardly compress, so that no index can hold them.
CREATE FUNCTION long_text(variant int) RETURNS text IMMUTABLE PARALLEL SAFE
RETURN (SELECT string_agg(md5(i::text), '' ORDER BY i) || variant FROM generate_series(1, 100) i);

-- A summary of one row, for summary_union_agg.
CREATE FUNCTION counter_of(key int) RETURNS distinct_counter IMMUTABLE PARALLEL SAFE
RETURN (SELECT distinct_counter_agg(k, 64) FROM (VALUES (key)) v (k));

-- DETACH CONCURRENTLY leaves the old bounds behind as a constraint.
CREATE PROCEDURE drop_checks(detached regclass) LANGUAGE plpgsql AS $$
DECLARE
  name name;
BEGIN
  FOR name IN SELECT conname FROM pg_constraint WHERE conrelid = detached AND contype = 'c' LOOP
    EXECUTE format('ALTER TABLE %s DROP CONSTRAINT %I', detached, name);
  END LOOP;
END $$;

-- Some sessions put this schema first in search_path. Nothing may take its objects for the real ones.
CREATE SCHEMA decoy;
CREATE TABLE decoy.source ();
CREATE FUNCTION decoy.bucket(int) RETURNS int IMMUTABLE RETURN -1;

CALL run_for_types('ALTER FUNCTION contents({T}) SET search_path = public', $$ method <> 'hashed' $$);
