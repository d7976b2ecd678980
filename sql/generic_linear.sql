\set ECHO none
-- Differences, multiples and decimals of the types that take signed weights.
\set linear 'weights = ''signed'''
BEGIN;
CREATE TABLE signed AS SELECT i, key, (i * 31 % 11 - 5)::float8 AS weight, part FROM many;
ANALYZE signed;
CREATE TABLE keyings (expression text, keys text DEFAULT 'any');
INSERT INTO keyings VALUES ('key', 'numbers'), ('key / -7.0', 'numbers'), ('1.1::float8 ^ (key - 1500)', 'numbers'),
  ($$key * interval '1 h'$$, 'numbers');
INSERT INTO keyings VALUES ('key::text'), ('repeat(key::text, 10)'), ('(key, part)'),
  ($$inet '10.0.0.0' + key$$), ('md5(key::text)::uuid'), ('key % 2 = 0');

CALL verify_types('all - some has the bytes of the rest', $$
  SELECT result = 'true' AS ok, expression, size, result
  FROM keyings, unnest(ARRAY[{small_size}, {default_size}]) size, outcome(format($q$
    SELECT ({T}_agg(%1$s, weight, %2$s) - {T}_agg(%1$s, weight, %2$s) FILTER (WHERE i > 700))::bytea
           = ({T}_agg(%1$s, weight, %2$s) FILTER (WHERE i <= 700))::bytea
    FROM signed $q$, expression, size)) result
  WHERE '{keys}' IN ('any', keys) $$, :'linear');

CALL verify_types('negative weights delete', $$
  SELECT {T}_agg(key, sign * weight, size)::bytea
       = ({T}_agg(key, weight, size) FILTER (WHERE i <= 9))::bytea AS ok
  FROM signed, unnest(ARRAY[1, -1]) sign, unnest(ARRAY[{small_size}, {default_size}]) size
  WHERE sign = 1 OR i > 9 GROUP BY size $$, :'linear');

CALL verify_types('s * n multiplies every weight', $$
  SELECT ({T}_agg(key, weight, size) * n)::bytea = {T}_agg(key, weight * n, size)::bytea AS ok, n, size
  FROM signed, unnest(ARRAY[-3, -1, 0, 1, 2, 1000000000000]) n,
       unnest(ARRAY[{small_size}, {default_size}]) size GROUP BY n, size $$, :'linear');

CALL verify_types('NULL and a new summary are empty to -, and NULL has no multiple', $$
  SELECT (s - nothing)::bytea = s::bytea AS ok_minus_null,
         (nothing - s)::bytea = (s * -1)::bytea AS ok_null_minus,
         (s - {T}_new())::bytea = s::bytea AS ok_minus_new,
         ({T}_new() - s)::bytea = (s * -1)::bytea AS ok_new_minus,
         (s - s)::bytea = (s * 0)::bytea AS ok_minus_self,
         ({T}_new() * 5)::bytea = {T}_new()::bytea AS ok_new_times,
         num_nonnulls(nothing - nothing, nothing * 2, s * NULL) = 0 AS ok_nulls
  FROM (SELECT {T}_agg(key) AS s, NULL::{T} AS nothing FROM signed) a $$, :'linear');

CALL verify_types('summary_resize equals a direct build', $$
  SELECT summary_resize({T}_agg(key, weight, 960), size)::bytea = {T}_agg(key, weight, size)::bytea AS ok, size
  FROM signed, unnest(ARRAY[1, 3, 40, 320, 960]) size GROUP BY size $$, :'linear');

CALL verify_types('a group of one row is stored in under 128 bytes', $$
  SELECT result::int < 128 AS ok, expression, result FROM keyings, outcome(format(
    'SELECT max(pg_column_size(s)) FROM (SELECT {T}_agg(%s) AS s FROM signed WHERE i <= 50 GROUP BY i) g',
    expression)) result
  WHERE '{keys}' IN ('any', keys) $$, :'linear');

CALL verify_types('decimals add up exactly', $$
  SELECT summary_total({T}_agg(key, (i / 100.0)::float8, {small_size}, 'decimals=2')) = sum(i / 100.0)::float8
         AND summary_total({T}_agg(1, 0.1, {small_size}, 'decimals=1')) = 600 AS ok FROM signed
  UNION ALL
  SELECT {T}_agg(key, 19.99::float8 * i, {small_size}, 'decimals=2')::bytea
       = {T}_agg(key, (19.99 * i)::float8, {small_size}, 'decimals=2')::bytea FROM signed
  UNION ALL
  SELECT summary_total({T}_agg(1, 1e-15, 8, 'decimals=15')) = 1e-15
         AND summary_total({T}_agg(1, 1 - 2 ^ 53, 8)) = 1 - 2 ^ 53 $$, :'linear');

CALL verify_types('undeclared decimals are refused', $$ SELECT * FROM refusals('22023', $q$
  SELECT {T}_agg(1, 19.99, 8);
  SELECT {T}_agg(1, 19.995, 8, 'decimals=2');
  SELECT {T}_agg(1, 1e-9, 8, 'decimals=2');
  SELECT {T}_agg(key, CASE i WHEN 6000 THEN -0.5 ELSE 1 END, 8) FROM signed;
  SELECT summary_add({T}_new(8, 'decimals=1'), 1, 0.01);
  SELECT {T}_new(8, 'decimals=-1');
  SELECT {T}_new(8, 'decimals=16'); $q$) $$, :'linear');

CALL verify_types('overflow is an error', $$ SELECT * FROM refusals('22003', $q$
  SELECT {T}_agg(1, 2 ^ 53, 8);
  SELECT {T}_agg(1, -(2 ^ 53), 8);
  SELECT {T}_agg(1, 1e13, 8, 'decimals=2');
  SELECT {T}_agg(1, 2 ^ 52, 8) FROM signed;
  SELECT {T}_agg(i % 2, (i % 2 - 0.5) * 2 ^ 53, 1024) FROM signed;
  SELECT {T}_agg(1, 2, 8) * (1::int8 << 62);
  SELECT {T}_agg(1, -1, 8) * (-9223372036854775808)::int8;
  SELECT {T}_agg(1) * (1::int8 << 62) || {T}_agg(2) * (1::int8 << 62);
  SELECT {T}_agg(1) * (1::int8 << 62) - {T}_agg(1) * -(1::int8 << 62);
  SELECT summary_add({T}_agg(1) * 9223372036854775807, 1);
  SELECT {T}_agg(1, 2 ^ 52, 8) OVER (ORDER BY i ROWS 2100 PRECEDING) FROM signed OFFSET 2100; $q$) $$, :'linear');

CALL verify_types('settings that differ are refused, and the error names both', $$
  SELECT ok AND result ~ pattern AS ok, statement, result
  FROM (VALUES ('seed=3', 'seed=4', 'seed 3.*seed 4'), ('decimals=1', 'decimals=2', 'decimals 1.*decimals 2'),
               ('depth=3', 'depth=4', 'depth 3.*depth 4'), ('ranges=on', '', 'ranges on.*ranges off')
       ) v(a, b, pattern), refusals('22023', format($q$
    SELECT {T}_agg(1, 8, %1$L::text) || {T}_agg(1, 8, %2$L::text);
    SELECT {T}_agg(1, 8, %1$L::text) - {T}_new(8, %2$L);
    SELECT summary_union_agg(s) OVER (ROWS 1 PRECEDING)
    FROM (VALUES ({T}_new(8, %1$L)), ({T}_new(8, %2$L))) v(s) OFFSET 1; $q$, a, b))
  WHERE summary_info({T}_new()) ? split_part(a, '=', 1) $$, :'linear');

CALL verify_types('a difference has the smaller size, or is refused like a merge', $$
  SELECT CASE WHEN {merges_sizes} THEN result = 'true' ELSE result ~ '^ERROR 22023.*size \d+.*size \d+' END AS ok,
         result
  FROM (VALUES (8, 500), (500, 8)) v(a, b), outcome(format($q$
    SELECT ({T}_agg(key, %s) - {T}_agg(key, %s) FILTER (WHERE part > 0))::bytea
           = ({T}_agg(key, 8) FILTER (WHERE part = 0))::bytea FROM signed $q$, a, b)) result
  UNION ALL SELECT ok, result FROM refusals('2200G', $q$ SELECT {T}_agg(1) - {T}_agg({key 'a'::text else 1.5}) $q$)
  $$, :'linear');

CALL make_workers_free();
SET LOCAL parallel_leader_participation = off;
-- An aggregate with ORDER BY cannot run in parts.
CALL verify_types('parallel and serial plans give the same bytes', $$
  SELECT outcome(query) = outcome(replace(query, '/**/', 'ORDER BY -i')) AS ok_same,
         outcome(query) !~ '^ERROR' AS ok_no_error,
         aggregates_in_parts(query) AS ok_in_parts, query
  FROM (VALUES ('key', 'decimals=2'), ('{key repeat(key::text, 7) else key / 7.0}', 'decimals=2, seed=5'),
               ('key', 'ranges=on, decimals=2')) v(key, options),
       format('SELECT md5({T}_agg(%s, weight / 4, 200, %L /**/)::bytea) FROM signed', key, options) query
  WHERE summary_info({T}_new()) ? split_part(options, '=', 1) $$, :'linear');
ROLLBACK;
