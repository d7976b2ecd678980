\set ECHO none
-- The extension works from any schema, and the list of types is complete.
CALL verify('every type with an aggregate is listed', $$
  SELECT typname IN (SELECT name FROM summary_types) AS ok, typname
  FROM pg_proc p JOIN pg_type t ON t.oid = prorettype WHERE proname = 'summary_union_agg' $$);

CALL verify('every object has a comment', $$
  SELECT obj_description(objid, classid::regclass::text) IS NOT NULL AS ok,
         pg_describe_object(classid, objid, 0)
  FROM pg_depend
  WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'summaries')
    -- From PostgreSQL 17 on, array types and a table's row type are members too.
    AND NOT EXISTS (SELECT FROM pg_type t LEFT JOIN pg_class c ON c.oid = typrelid
                    WHERE t.oid = objid AND t.tableoid = classid AND (typelem <> 0 OR relkind <> 'c')) $$);

BEGIN;
CREATE SCHEMA "Else where";
ALTER EXTENSION summaries SET SCHEMA "Else where";
CREATE FUNCTION without_path(query text) RETURNS text LANGUAGE sql SET search_path = ''
AS 'SELECT public.outcome(query)';

CALL verify_types('another schema and an empty search_path', $$
  SELECT result = '121' AS ok, result FROM without_path($q$
    SELECT "Else where".summary_total("Else where".summary_union_agg(
             "Else where".summary_add(s OPERATOR("Else where".||) s, {key 'calm' else '2'})::text::"Else where".{T}))
    FROM (SELECT "Else where".{T}_agg({key 'sad'::public.mood else 1::public.positive}) AS s FROM public.few) a $q$) result $$);

CALL verify('constraints and bounds there', $$
  SELECT result = '(1,1,1)' AS ok, result FROM without_path($q$
    SELECT "Else where".range_sum_bounds("Else where".range_sample_agg(('abc'::text, 1)), 0.9,
             "Else where".summary_prefix('a'), "Else where".summary_all()) $q$) result $$);
ROLLBACK;
