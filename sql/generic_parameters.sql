\set ECHO none
SET client_min_messages = error;  -- some sizes here come from columns, which gives a warning
-- Sizes and options at their limits and past them.
CALL verify_types('the least and greatest sizes', $$
  SELECT summary_info({T}_agg(key, size)) @> jsonb_build_object('size', size, 'total', 60)
         AND summary_info({T}_new(size)) @> jsonb_build_object('size', size) AS ok, size
  FROM few, unnest(ARRAY[{min_size}, {max_size}]) size GROUP BY size $$);

CALL verify_types('sizes out of range', $$
  SELECT r.* FROM unnest(ARRAY['{min_size} - 1', '{max_size} + 1', '-1', '(-2147483648)::int',
                               'NULL::int', '''NaN''::float8::int']) size,
    refusals('22', format($q$
      SELECT {T}_new(%1$s);
      SELECT {T}_agg(1, %1$s);
      SELECT {T}_agg(1, 1, %1$s, ''); $q$, size)) r $$);

CALL verify_types('malformed options', $$
  SELECT r.* FROM unnest(ARRAY[NULL, 'nonsense=1', 'seed', 'seed=', '=1', 'seed=x', 'seed=NaN', 'seed=1.5',
                               'seed=99999999999999999999', 'seed=1, seed=2', 'seed=1=2']) options,
    refusals('22', format($q$
      SELECT {T}_new({small_size}, %1$L);
      SELECT {T}_agg(1, {small_size}, %1$L::text); $q$, options)) r $$);

CALL verify_types('case and spaces in options do not matter', $$
  SELECT {T}_agg(key, {small_size}, 'seed=7')::bytea
       = {T}_agg(key, {small_size}, CASE part WHEN 0 THEN ' SEED = 7 ' ELSE 'Seed=7' END)::bytea AS ok
  FROM many $$, $$method <> 'deterministic'$$);

CALL verify_types('an unknown option lists the known ones', $$
  SELECT result ~ '^ERROR 22.*colour.*seed' AS ok, result
  FROM outcome('SELECT {T}_new({small_size}, ''colour=red'')') result $$, $$method <> 'deterministic'$$);

CALL verify_types('parameters that change between rows', $$
  SELECT ok AND result ~ '{weight weight goes before the size else the same on every row}' AS ok, result FROM refusals('22', $q$
    SELECT {T}_agg(key, {small_size} * (1 + i / 60)) FROM few; $q$)
  UNION ALL SELECT ok, result FROM refusals('22', $q$
    SELECT {T}_agg(key, nullif({small_size} * i / i, {small_size} * (i / 60))) FROM few;
    SELECT {T}_agg(key, {small_size}, 'seed=' || i / 60) FROM few; $q$) $$);

CALL verify_types('each group may have its own size', $$
  SELECT (summary_info({T}_agg(key, {small_size} << part))->'size')::int = {small_size} << part AS ok
  FROM few GROUP BY part $$);

CALL verify_types('keys of different types do not merge, and the error names both', $$
  SELECT ok AS ok_refused,
         result ~ 'bigint' AS ok_names_ours,
         result ~ '{key uuid else interval}' AS ok_names_theirs, result FROM refusals('22', $q$
    SELECT {T}_agg(1) || {T}_agg({key gen_random_uuid() else interval '1 h'});
    SELECT summary_union_agg(s) FROM (SELECT {T}_agg({key gen_random_uuid() else interval '1 h'}) UNION ALL SELECT {T}_agg(1)) v(s);
    SELECT summary_add({T}_agg(1), {key gen_random_uuid() else interval '1 h'}); $q$) $$);

CALL verify_types('summary_resize only shrinks', $$ SELECT * FROM refusals('22', $q$
  SELECT summary_resize({T}_new({small_size}), 2 * {small_size});
  SELECT summary_resize({T}_new(), {min_size} - 1);
  SELECT summary_resize({T}_new(), NULL); $q$) $$, 'resizes');

CALL verify_types('a confidence lies between 0 and 1', $$
  SELECT r.* FROM unnest(ARRAY['-0.1', '0', '1.1', 'NaN', 'Infinity']) confidence,
    refusals('22', format('SELECT bounds_of({T}_agg(1), %L, 1)', confidence)) r $$, 'bounds IS NOT NULL');
