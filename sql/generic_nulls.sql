\set ECHO none
-- NULL rows and NULL summaries are skipped.
CALL verify_types('no rows give NULL', $$
  SELECT {T}_agg(key) IS NULL AND summary_union_agg({T}_new()) IS NULL AS ok FROM few WHERE false
  UNION ALL
  SELECT {T}_agg(NULL::int) IS NULL AND {T}_agg(key, NULL, {small_size}) IS NULL FROM few $$);

CALL verify_types('a NULL key or weight skips the row', $$
  SELECT contents({T}_agg(nullif(key, -6), nullif(weight, 3), {default_size}))
       = contents({T}_agg(key, weight, {default_size}) FILTER (WHERE key <> -6 AND weight <> 3)) AS ok
  FROM few $$);

CALL verify_types('summary_add skips a NULL key or weight', $$
  SELECT summary_add(s, NULL::int)::bytea IS NOT DISTINCT FROM s::bytea
         AND summary_add(s, 1, NULL)::bytea IS NOT DISTINCT FROM s::bytea AS ok
  FROM (VALUES (summary_add({T}_new(), 1)), ({T}_new()), (NULL)) v(s) $$);

CALL verify_types('merges skip NULLs in every arrangement', $$
  WITH parts AS (
    SELECT present, part,
           {T}_agg(key, weight, {default_size}) FILTER (WHERE present >> part & 1 = 1) AS s
    FROM few, generate_series(0, 15) present GROUP BY present, part),
  merged AS (
    SELECT present, summary_union_agg(s ORDER BY part) AS u, array_agg(s ORDER BY part) AS s
    FROM parts GROUP BY present)
  SELECT contents(u) IS NOT DISTINCT FROM whole
         AND contents(s[1] || s[2] || s[3] || s[4]) IS NOT DISTINCT FROM whole AS ok, present
  FROM merged, LATERAL (SELECT contents({T}_agg(key, weight, {default_size})) AS whole
                        FROM few WHERE present >> part & 1 = 1) w $$);
