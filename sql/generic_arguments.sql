\set ECHO none
-- Functions leave their arguments alone, and take NULL in every position.
BEGIN;
CALL run_for_types($$
  CREATE TABLE stored_{T} AS
  SELECT {T}_agg(key, weight, size, {seed}) AS s, md5({T}_agg(key, weight, size, {seed})::bytea) AS digest
  FROM many, unnest(ARRAY[{small_size}, {default_size}]) size GROUP BY size $$);
CALL verify_types('a stored value is the same after it is used', $$
  SELECT md5(s::bytea) = digest AS ok_before,
         summary_total(s || s) = 2 * {weight 18000 else 6000} AS ok_merge,
         md5(s::bytea) = digest AS ok_after_merge,
         summary_total(summary_add(s, 1)) = 1 + {weight 18000 else 6000} AS ok_add,
         md5(s::bytea) = digest AS ok_after_add,
         (SELECT summary_total(summary_union_agg(x)) FROM (VALUES (s), (s)) v(x)) = 2 * {weight 18000 else 6000} AS ok_aggregate,
         md5(s::bytea) = digest AS ok_after_aggregate
  FROM stored_{T}, generate_series(1, 2) $$);
CALL verify_types('one call site answers for each summary that it is given', $$
  SELECT weight_of(s, 1) = w AS ok
  FROM (SELECT w, {T}_agg(1, w, {small_size}) AS s FROM generate_series(1, 5) w GROUP BY w) a
  $$, 'weight_of IS NOT NULL');
ROLLBACK;

-- The catalog supplies the overloads, so a new function is covered without being listed.
CALL verify_types('NULL in any position gives an answer or an error of class 22 or 0A', $$
  WITH functions AS (
    SELECT p.oid, proname, proargtypes::oid[] AS types, pronargs
    FROM pg_proc p JOIN pg_depend d ON (d.classid, d.objid) = ('pg_proc'::regclass, p.oid)
    WHERE d.deptype = 'e' AND ('{T}'::regtype = ANY (proargtypes) OR prorettype = '{T}'::regtype)
      AND NOT proargtypes::oid[] && '{internal,cstring}'::regtype[]::oid[] AND proname !~ '_typmod$'),
  calls AS (
    SELECT format('SELECT %s(%s)', proname, string_agg(
             CASE WHEN nulls >> at::int - 1 & 1 = 1 THEN 'NULL::' || replace(name, 'literal[]', 'literal')
                  WHEN name = 'window_sample' THEN '(SELECT window_sample_agg(1, to_timestamp(1)))'
                  WHEN name ~ '^(timestamp|date)' THEN quote_literal('2026-01-01') || '::' || name
                  WHEN name IN (SELECT t.name FROM summary_types t)
                    THEN format('summary_add(NULL::%s, 1)', name)
                  WHEN name = 'text' THEN quote_literal('') || '::text'
                  WHEN name LIKE 'summary_literal%' THEN quote_literal('1')
                  WHEN name = 'bytea' THEN '{T}_new()::bytea'
                  WHEN name = 'double precision[]' THEN 'ARRAY[0.5]::float8[]'
                  WHEN name = 'integer' THEN '{small_size}'
                  ELSE '0.5::' || name END, ', ' ORDER BY at)) AS call
    FROM functions, generate_series(1, (1 << pronargs) - 1) nulls,
         unnest(types) WITH ORDINALITY a(type, at),
         regexp_replace(type::regtype::text, '^(anyelement|"any")$', 'integer') name
    GROUP BY oid, proname, nulls)
  SELECT coalesce(result !~ '^ERROR (?!22|0A)', true) AS ok, call, result
  FROM calls, outcome(call) result $$);

CALL verify_types('a NULL argument to an estimator gives NULL', $$
  SELECT num_nonnulls(summary_total(NULL::{T}), summary_info(NULL::{T}), weight_of(NULL::{T}, 1),
                      weight_of({T}_agg(1), NULL::int)) = 0 AS ok $$, 'weight_of IS NOT NULL');
